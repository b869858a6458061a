using DispatchHub.Core;
using DispatchHub.Reports.Documents;
using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Print;

/// <summary>Sets a table in type. Its headings repeat on every page that it runs onto.</summary>
internal sealed class PrintedTable
{
    private const double Padding = 2.6;
    private const double BarWidth = 110;

    private static readonly Font Head = new(7, Ink.Soft);
    private static readonly Font Body = new(8);
    private static readonly Font Strong = Body with { Bold = true };
    private static readonly Font Faint = Body with { Colour = Ink.Soft };

    private readonly Galley galley;
    private readonly ReportTable table;
    private readonly List<ReportRow> rows;
    private readonly int[] barSeries;
    private readonly double[] edges;
    private readonly double right;
    private readonly bool hasTotals;
    private string? lastLabel;

    public PrintedTable(Galley galley, ReportTable table, double width)
    {
        (this.galley, this.table, right) = (galley, table, Galley.Margin + width);
        rows = [.. table.Rows.Take(table.PrintedRows)];
        hasTotals = rows.Exists(row => row.IsTotal);
        barSeries = [.. table.Charts.Where(chart => chart.Kind == ChartKind.Bars).SelectMany(chart => chart.Series).Select(table.IndexOf)];
        var widths = ColumnWidths.Of(table.Columns, rows, width + ColumnWidths.Gap - (barSeries.Length > 0 ? BarWidth : 0), Head, Strong);
        edges = [.. Enumerable.Range(0, widths.Length + 1).Select(count => Galley.Margin + widths.Take(count).Sum())];
    }

    /// <summary>A longer text is cut short; the workbook has it whole.</summary>
    public int MostLines { get; init; } = 6;

    public void Set(Language language)
    {
        // A short table stays in one piece, and a long one never leaves its heading alone at the foot of a page.
        galley.MakeRoom(rows.Count == 0 ? 32 : 52 + rows.Take(rows.Count <= 16 ? 16 : 4).Sum(row => HeightOf(LinesOf(row))));
        galley.Paragraph(table.Title, Galley.Heading);
        galley.Y += 3;
        if (rows.Count == 0)
        {
            galley.Paragraph(new Phrase("None.", "Немає.").In(language), Faint);
            return;
        }

        SetHeadings();
        rows.ForEach(SetRow);
        galley.Y += 3;
        var more = table.Rows.Count - rows.Count;
        var rest = more == 0 ? "" : new Phrase($"{more} more in the workbook. ", $"Ще {more} — у книзі XLSX. ").In(language);
        if (rest + table.Note is not "" and var note)
            galley.Paragraph(note, Galley.Small, width: right - Galley.Margin);
    }

    private void SetHeadings()
    {
        var groups = table.Columns.Index().Where(column => column.Item.Group is not null).GroupBy(column => column.Item.Group!).ToList();
        var titles = table.Columns.Select((column, i) => Head.Wrap(column.Title, WidthOf(i), mostLines: 3)).ToList();
        var under = groups.SelectMany(group => group).Select(column => titles[column.Index].Count).DefaultIfEmpty().Max();
        var bottom = galley.Y + (Math.Max(titles.Max(title => title.Count), under > 0 ? under + 1.4 : 0) * Head.Leading);
        foreach (var group in groups)
        {
            var (from, to) = (edges[group.First().Index] + 4, edges[group.Last().Index + 1] - ColumnWidths.Gap);
            var y = bottom - (under * Head.Leading) - 1;
            galley.Page.Write(group.Key, (from + to) / 2, y - 3, Head, Anchor.Middle);
            galley.Page.Line(from, y, to, y, new(Ink.Rule, 0.4));
        }

        for (var i = 0; i < titles.Count; i++)
            SetLines(i, titles[i], bottom - (titles[i].Count * Head.Leading), Head);
        Charts.Legend(galley.Page, [.. barSeries.Select(series => table.Columns[series].Title)], edges[^1] + 4, bottom - 2);
        (galley.Y, lastLabel) = (bottom + Padding, null);
        galley.Page.Line(Galley.Margin, galley.Y, right, galley.Y, new(Ink.Text, 0.6));
    }

    private void SetRow(ReportRow row)
    {
        var lines = LinesOf(row);
        var height = HeightOf(lines);
        if (galley.MakeRoom(height))
            SetHeadings();

        if (row.IsTotal)
            galley.Page.Fill(new(Galley.Margin, galley.Y + 0.3, right - Galley.Margin, height - 0.3), Ink.Tint);

        // In a table of sums, rows under one label show it once.
        var sameLabel = hasTotals && row.Cells[0].Text == lastLabel;
        lastLabel = row.Cells[0].Text;
        for (var i = sameLabel ? 1 : 0; i < lines.Count; i++)
            SetLines(i, lines[i], galley.Y + Padding, row.IsTotal ? Strong : row.Cells[i].Value is 0.0 or null ? Faint : Body);
        if (!row.IsTotal && barSeries.Length > 0)
            SetBar(row);
        galley.Y += height;
        galley.Page.Line(Galley.Margin, galley.Y, right, galley.Y, new(Ink.Rule, 0.4));
    }

    private void SetBar(ReportRow row)
    {
        var longest = rows.Where(other => !other.IsTotal).Max(other => barSeries.Sum(series => other.Cells[series].Number));
        var left = edges[^1] + 4;
        foreach (var (index, series) in barSeries.Index())
        {
            var length = row.Cells[series].Number / Math.Max(1, longest) * (right - edges[^1] - 4);
            galley.Page.Fill(new(left, galley.Y + Padding + 1.6, length, Body.Size - 1), Charts.Colours[index]);
            left += length;
        }
    }

    private void SetLines(int column, IReadOnlyList<string> lines, double top, Font font)
    {
        var (x, anchor) = table.Columns[column].IsNumeric ? (edges[column] + WidthOf(column), Anchor.End) : (edges[column], Anchor.Start);
        foreach (var (index, line) in lines.Index())
            galley.Page.Write(line, x, top + font.Size + (index * font.Leading), font, anchor);
    }

    private List<IReadOnlyList<string>> LinesOf(ReportRow row) =>
        [.. row.Cells.Select((cell, i) => (row.IsTotal ? Strong : Body).Wrap(cell.Text, WidthOf(i), MostLines))];

    private static double HeightOf(List<IReadOnlyList<string>> lines) => (lines.Max(cell => cell.Count) * Body.Leading) + (2 * Padding);

    private double WidthOf(int column) => edges[column + 1] - edges[column] - ColumnWidths.Gap;
}
