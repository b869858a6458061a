using System.Globalization;
using DispatchHub.Reports.Documents;
using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Print;

/// <summary>Draws a table's line and column charts.</summary>
internal static class Charts
{
    /// <summary>By series.</summary>
    public static readonly int[] Colours = [Ink.Navy, Ink.Sky];

    private static readonly Font Scale = new(6.5, Ink.Soft);

    public static void Draw(Sheet page, Box box, ReportTable table, Chart chart)
    {
        var series = chart.Series.Select(table.IndexOf).ToList();
        var values = table.Rows.Where(row => row.Cells[series[0]].Value is not null)
            .Select(row => series.Sum(i => row.Cells[i].Number))
            .ToList();
        var plot = new Box(box.Left + 22, box.Top + 20, box.Width - 22, box.Height - 32);
        var (low, high, step) = chart.Kind == ChartKind.Line
            ? PercentAxis(values.DefaultIfEmpty().Min())
            : CountAxis(values.DefaultIfEmpty().Max());
        var slot = plot.Width / table.Rows.Count;
        double X(int row) => plot.Left + ((row + 0.5) * slot);
        double Y(double value) => plot.Bottom - ((value - low) / (high - low) * plot.Height);

        page.Write(chart.Title, box.Left, box.Top + 10, new(8, Bold: true));
        var names = series.Select(i => table.Columns[i].Title).ToList();
        if (series.Count > 1)
            Legend(page, names, box.Right - names.Sum(name => Scale.WidthOf(name) + 14) + 6, box.Top + 10);
        for (var value = low; value <= high; value += step)
        {
            page.Line(plot.Left, Y(value), plot.Right, Y(value), new(value == low ? Ink.Soft : Ink.Rule, 0.4));
            page.Write(value.ToString(CultureInfo.InvariantCulture), plot.Left - 4, Y(value) + 2.2, Scale, Anchor.End);
        }

        var every = (int)Math.Ceiling((table.Rows.Max(row => Scale.WidthOf(row.Cells[0].Text)) + 5) / slot);
        for (var row = table.Rows.Count - 1; row >= 0; row -= every)
            page.Write(table.Rows[row].Cells[0].Text, X(row), plot.Bottom + 9, Scale, Anchor.Middle);

        Point? before = null;
        foreach (var (index, row) in table.Rows.Index())
        {
            if (chart.Kind == ChartKind.Line)
                before = Join(page, before, row.Cells[series[0]].Value is double value ? new(X(index), Y(value)) : null);
            else
                Stack(page, X(index), Math.Min(slot * 0.7, 18), series.Select(i => row.Cells[i].Number), Y);
        }

        if (before is { } last)
        {
            // On the side from which the line does not come, where there is room.
            var below = values is [.., var previous, _] && Y(previous) < last.Y && last.Y + 12 < plot.Bottom;
            var label = table.Rows[^1].Cells[series[0]].Text;
            page.Write(label, last.X, last.Y + (below ? 10 : -5), new(7.5, Ink.Navy, Bold: true), Anchor.Middle);
        }
    }

    public static void Legend(Sheet page, IReadOnlyList<string> names, double left, double baseline)
    {
        foreach (var (index, name) in names.Index())
        {
            page.Fill(new(left, baseline - 5, 5.5, 5.5), Colours[index]);
            page.Write(name, left + 8, baseline, Scale);
            left += Scale.WidthOf(name) + 14;
        }
    }

    /// <summary>A day with no record leaves a gap.</summary>
    private static Point? Join(Sheet page, Point? before, Point? next)
    {
        if (next is not { } point)
            return null;
        if (before is { } from)
            page.Line([from, point], new(Ink.Navy, 1.1));
        page.Fill(new(point.X - 1.4, point.Y - 1.4, 2.8, 2.8), Ink.Navy);
        return point;
    }

    private static void Stack(Sheet page, double x, double width, IEnumerable<double> parts, Func<double, double> y)
    {
        var sum = 0.0;
        foreach (var (index, part) in parts.Index())
        {
            page.Fill(Box.Between(new(x - (width / 2), y(sum)), new(x + (width / 2), y(sum + part))), Colours[index]);
            sum += part;
        }
    }

    private static (double Low, double High, double Step) PercentAxis(double least)
    {
        var step = least >= 80 ? 5 : least >= 60 ? 10 : 25;
        return (Math.Min(100 - (2 * step), Math.Floor(least / step) * step), 100, step);
    }

    private static (double Low, double High, double Step) CountAxis(double most)
    {
        var unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1, most / 4))));
        var step = unit * (most <= 4 * unit ? 1 : most <= 8 * unit ? 2 : most <= 20 * unit ? 5 : 10);
        return (0, Math.Max(1, Math.Ceiling(most / step)) * step, step);
    }
}
