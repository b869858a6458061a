using DispatchHub.Core;
using DispatchHub.Reports.Daily;
using DispatchHub.Reports.Documents;
using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Print;

/// <summary>The report on A4: the director's page, and then all that stands behind it.</summary>
internal sealed class ReportPdf(ReportDocument report)
{
    private const double Left = Galley.Margin;
    private const double Space = 15;
    private const double ChartHeight = 104;

    private readonly Galley galley = new();
    private readonly HashSet<Chart> drawn = [];

    private static double Right => Left + Galley.Width;

    public static byte[] Write(ReportDocument report) =>
        Pdf.Write(new ReportPdf(report).Lay(), $"{report.Title}: {report.Railway}, {report.Period}", report.Language);

    public IReadOnlyList<Sheet> Lay()
    {
        Masthead();
        Tiles(report.Find(TableIds.Headlines)!);
        Punctuality(report.Find(TableIds.Trend) ?? report.Find(TableIds.Hours));
        Set(new PrintedTable(galley, report.Find(TableIds.Departments)!, Galley.Width) { MostLines = 1 });
        Set(new PrintedTable(galley, report.Find(TableIds.Incidents)!, Galley.Width) { MostLines = 2 });
        if (report.Find(TableIds.Hours) is { } hours && galley.HasRoom(ChartHeight))
            RemainingCharts(hours);

        if (galley.Pages.Count == 1)
            galley.TurnPage();
        foreach (var table in report.Tables.ExceptBy(TableIds.FirstPage, table => table.Id))
        {
            if (table.PrintedRows > 0)
                Set(new PrintedTable(galley, table, Galley.Width));
            RemainingCharts(table);
        }

        Footers();
        return galley.Pages;
    }

    private void Masthead()
    {
        var (name, hours) = (new Font(10, Ink.Soft, Bold: true), new Font(8, Ink.Soft));
        galley.Page.Write(name.Fit(report.Railway, Galley.Width - hours.WidthOf(report.Hours) - Space), Left, galley.Y + 4, name);
        galley.Page.Write(report.Hours, Right, galley.Y + 4, hours, Anchor.End);
        galley.Y += 9;
        galley.Page.Line(Left, galley.Y, Right, galley.Y, new(Ink.Navy, 1.4));
        galley.Y += 7;
        galley.Paragraph(report.Title, new(18, Bold: true));
        galley.Paragraph(report.Period, new(12, Ink.Navy));
        galley.Y += 7;
        if (report.Notice is { } notice)
        {
            galley.Page.Fill(new(Left, galley.Y, Galley.Width, 16), Ink.Cream);
            galley.Page.Write(notice, Left + 7, galley.Y + 11, new(8, Ink.Amber, Bold: true));
            galley.Y += 22;
        }

        galley.Paragraph(report.Lead, new(9.5));
        galley.Y += 9;
    }

    /// <summary>One tile for each row: the figure, and below it those that it is compared with.</summary>
    private void Tiles(ReportTable headlines)
    {
        const double Gap = 7, Inset = 8;
        var width = (Galley.Width - (Gap * (headlines.Rows.Count - 1))) / headlines.Rows.Count;
        var height = 48 + (10 * (headlines.Columns.Count - 2));
        foreach (var (index, row) in headlines.Rows.Index())
        {
            var tile = new Box(Left + (index * (width + Gap)), galley.Y, width, height);
            var (main, soft) = index == 0 ? (Ink.Paper, Ink.Paper) : (Ink.Text, Ink.Soft);
            galley.Page.Fill(tile, index == 0 ? Ink.Navy : Ink.Tint);
            galley.Page.Write(row.Cells[0].Text, tile.Left + Inset, tile.Top + 14, new(8, soft));
            galley.Page.Write(row.Cells[1].Text, tile.Left + Inset, tile.Top + 37, new(22, main, Bold: true));
            for (var i = 2; i < row.Cells.Count; i++)
            {
                var y = tile.Top + 30 + (10 * i);
                galley.Page.Write(headlines.Columns[i].Title, tile.Left + Inset, y, new(7.5, soft));
                galley.Page.Write(row.Cells[i].Text, tile.Right - Inset, y, new(7.5, main, Bold: true), Anchor.End);
            }
        }

        if (headlines.Note is { } note)
            galley.Page.Write(note, Right, galley.Y + height + 9, Galley.Small, Anchor.End);
        galley.Y += height + Space + 2;
    }

    private void Punctuality(ReportTable? charted)
    {
        var (top, half) = (galley.Y, (Galley.Width / 2) - 10);
        Set(new PrintedTable(galley, report.Find(TableIds.Groups)!, charted is null ? Galley.Width : half));
        if (charted is null)
            return;

        drawn.Add(charted.Charts[0]);
        Charts.Draw(galley.Page, new(Right - half, top + 1, half, ChartHeight), charted, charted.Charts[0]);
        galley.Y = Math.Max(galley.Y, top + ChartHeight + 8);
    }

    private void RemainingCharts(ReportTable table)
    {
        foreach (var chart in table.Charts.Where(chart => chart.Kind != ChartKind.Bars && drawn.Add(chart)))
        {
            galley.MakeRoom(ChartHeight);
            Charts.Draw(galley.Page, new(Left, galley.Y, Galley.Width, ChartHeight), table, chart);
            galley.Y += ChartHeight + Space;
        }
    }

    private void Set(PrintedTable table)
    {
        table.Set(report.Language);
        galley.Y += Space;
    }

    private void Footers()
    {
        foreach (var (index, page) in galley.Pages.Index())
        {
            var number = new Phrase($"Page {index + 1} of {galley.Pages.Count}", $"Стор. {index + 1} з {galley.Pages.Count}");
            var (y, right) = (page.Height - 26, $"{report.Made} · {number.In(report.Language)}");
            page.Line(Left, y - 10, Right, y - 10, new(Ink.Rule, 0.4));
            var room = Galley.Width - Galley.Small.WidthOf(right) - Space;
            page.Write(Galley.Small.Fit($"{report.Railway} · {report.Period}", room), Left, y, Galley.Small);
            page.Write(right, Right, y, Galley.Small, Anchor.End);
        }
    }
}
