using ClosedXML.Excel;
using DispatchHub.Core;
using DispatchHub.Reports.Daily;
using DispatchHub.Reports.Documents;
using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Spreadsheets;

/// <summary>The report as XLSX: the director's page on the first sheet, and a sheet to sort and filter for each other table.</summary>
internal static class ReportWorkbook
{
    private const int LongestSheetName = 31;
    private const int LongestCellText = 32_000;
    private const double WidestColumn = 70;
    private const double Padding = 4;

    public static byte[] Write(ReportDocument report)
    {
        using var book = new XLWorkbook { Properties = { Title = report.Title, Author = "DispatchHub" } };
        var first = AddSheet(book, new Phrase("Summary", "Головне").In(report.Language));
        Put(first.Cell(1, 1), report.Title).Style.Font.SetBold().Font.SetFontSize(16);
        Put(first.Cell(2, 1), $"{report.Railway} · {report.Period}").Style.Font.SetFontSize(12).Font.SetFontColor(Colour(Ink.Navy));
        Put(first.Cell(3, 1), $"{report.Hours}. {report.Made}.").Style.Font.SetFontColor(Colour(Ink.Soft));
        Put(first.Cell(4, 1), report.Notice ?? "").Style.Font.SetBold().Font.SetFontColor(Colour(Ink.Amber));
        Put(first.Cell(5, 1), report.Lead);
        first.Range(5, 1, 5, 6).Merge().Style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
        (first.Row(1).Height, first.Row(2).Height, first.Row(5).Height) = (24, 18, 48);
        (first.Column(1).Width, first.Columns(2, 6).Width) = (44, 26);
        var row = 7;
        foreach (var id in TableIds.FirstPage)
            row = Lay(first, row, report.Find(id)!, report.Language).LastRow().RowNumber() + 2;

        foreach (var table in report.Tables.ExceptBy(TableIds.FirstPage, table => table.Id))
        {
            var sheet = AddSheet(book, SheetName(table.Title));
            foreach (var (index, column) in table.Columns.Index())
                sheet.Column(index + 1).Width = WidthOf(column, table.Rows.Select(line => line.Cells[index]));
            var range = Lay(sheet, 1, table, report.Language);
            var headings = range.FirstRow().RowNumber();
            if (!table.Rows.Any(line => line.IsTotal))
                range.SetAutoFilter();
            sheet.SheetView.FreezeRows(headings);
            sheet.PageSetup.SetRowsToRepeatAtTop(headings, headings);
        }

        using var file = new MemoryStream();
        book.SaveAs(file);
        return file.ToArray();
    }

    private static IXLWorksheet AddSheet(XLWorkbook book, string name)
    {
        var sheet = book.AddWorksheet(name).SetShowGridLines(false);
        sheet.PageSetup.SetPaperSize(XLPaperSize.A4Paper).SetPageOrientation(XLPageOrientation.Landscape).FitToPages(1, 0);
        return sheet;
    }

    /// <summary>Gives the headings and the rows.</summary>
    private static IXLRange Lay(IXLWorksheet sheet, int top, ReportTable table, Language language)
    {
        sheet.Row(top).Height = 20;
        Put(sheet.Cell(top++, 1), table.Title).Style.Font.SetBold().Font.SetFontSize(13).Font.SetFontColor(Colour(Ink.Navy));
        if (table.Note is { } note)
            Put(sheet.Cell(top++, 1), note).Style.Font.SetFontSize(9).Font.SetFontColor(Colour(Ink.Soft));

        var range = sheet.Range(top, 1, top + table.Rows.Count, table.Columns.Count);
        range.Style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top).Alignment.SetIndent(1)
            .Border.SetBottomBorder(XLBorderStyleValues.Thin).Border.SetBottomBorderColor(Colour(Ink.Rule));
        range.FirstRow().Style.Font.SetBold().Font.SetFontColor(XLColor.White).Fill.SetBackgroundColor(Colour(Ink.Navy));
        foreach (var (index, column) in table.Columns.Index())
        {
            range.Column(index + 1).Style.Alignment.Horizontal =
                column.IsNumeric ? XLAlignmentHorizontalValues.Right : XLAlignmentHorizontalValues.Left;
            Put(range.Cell(1, index + 1), column.FullTitle);
        }

        FitHeight(sheet.Row(top), table.Columns.Select(column => column.FullTitle));
        foreach (var (index, row) in table.Rows.Index())
        {
            FitHeight(sheet.Row(top + index + 1), row.Cells.Select(cell => cell.Text));
            foreach (var (column, cell) in row.Cells.Index())
                Put(range.Cell(index + 2, column + 1), cell, new Phrase("yyyy-mm-dd", "dd.mm.yyyy").In(language));
            if (row.IsTotal)
                range.Row(index + 2).Style.Font.SetBold().Fill.SetBackgroundColor(Colour(Ink.Tint));
        }

        return range;
    }

    /// <summary>Excel knows no time zones, so times are the railway's local ones.</summary>
    private static void Put(IXLCell target, Cell cell, string dateFormat)
    {
        switch (cell.Value)
        {
            case double number:
                target.SetValue(number).Style.NumberFormat.Format =
                    cell.Decimals == 0 ? "#,##0" : $"#,##0.{new string('0', cell.Decimals)}";
                break;
            case DateOnly date:
                target.SetValue(date.ToDateTime(TimeOnly.MinValue)).Style.NumberFormat.Format = dateFormat;
                break;
            case DateTimeOffset time:
                target.SetValue(time.DateTime).Style.NumberFormat.Format = $"{dateFormat} hh:mm";
                break;
            case string text:
                Put(target, text);
                break;
        }
    }

    /// <summary>ClosedXML takes a leading apostrophe as Excel does: what follows stays text, even when the cell is edited.</summary>
    private static IXLCell Put(IXLCell target, string text) =>
        text == "" ? target : target.SetValue($"'{Typeface.OneLine(text[..Math.Min(text.Length, LongestCellText)])}");

    /// <summary>Not every spreadsheet program makes room for wrapped text by itself.</summary>
    private static void FitHeight(IXLRow row, IEnumerable<string> texts)
    {
        const double LineHeight = 15, MostLines = 20;
        var lines = texts.Select((text, i) => text.Length / (row.Worksheet.Column(i + 1).Width - Padding)).Max();

        // Lines break between words, and so are not full.
        if (lines > 1)
            row.Height = LineHeight * Math.Min(Math.Ceiling(lines * 1.25), MostLines);
    }

    private static double WidthOf(ReportColumn column, IEnumerable<Cell> cells)
    {
        var content = cells.Select(cell => cell.Value is DateTimeOffset or DateOnly ? 16 : cell.Text.Length).DefaultIfEmpty().Max();
        return Math.Min(WidestColumn, Math.Max(content, Math.Min(column.FullTitle.Length + 2, 18)) + Padding);
    }

    private static string SheetName(string title) =>
        title.Length <= LongestSheetName ? title : $"{title[..title.LastIndexOf(' ', LongestSheetName - 1)].TrimEnd(',')}…";

    private static XLColor Colour(int rgb) => XLColor.FromArgb(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF);
}
