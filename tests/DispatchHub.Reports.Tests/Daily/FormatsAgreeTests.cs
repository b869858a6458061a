using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using DispatchHub.Core;
using DispatchHub.Reports.Daily;
using DispatchHub.Reports.Documents;
using Microsoft.VisualBasic.FileIO;
using static DispatchHub.Reports.Tests.Daily.Reporting;

namespace DispatchHub.Reports.Tests.Daily;

/// <summary>Each file is read back, and held against the document.</summary>
public sealed class FormatsAgreeTests
{
    private static readonly DailyReport TwoDays =
        Report(events: [.. ReportedDay.Events(ReportedDay.Date.PlusDays(-1)), .. ReportedDay.Events()]);

    public static TheoryData<bool> InUkrainian => [false, true];

    [Theory]
    [MemberData(nameof(InUkrainian))]
    public void The_workbook_has_every_cell_as_a_real_number_date_or_text(bool ukrainian)
    {
        using var book = new XLWorkbook(new MemoryStream(Write(ReportFormat.Xlsx, ukrainian)));

        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        foreach (var table in Document(ukrainian).Tables)
        {
            var title = book.Worksheets.SelectMany(sheet => sheet.Column(1).CellsUsed())
                .Single(cell => cell.GetString() == table.Title && cell.Style.Font.Bold);
            var first = title.CellBelow(table.Note is null ? 2 : 3);
            foreach (var (row, column, cell) in CellsOf(table))
            {
                XLCellValue expected = cell.Value switch
                {
                    double number => number,
                    DateOnly date => date.ToDateTime(default),
                    DateTimeOffset time => time.DateTime,
                    string { Length: > 0 } text => text,
                    _ => Blank.Value,
                };
                var found = first.CellBelow(row).CellRight(column).Value;
                Assert.Equal($"{expected.Type} {expected}", $"{found.Type} {found}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(InUkrainian))]
    public void The_csv_has_every_number_in_rows_of_one_width(bool ukrainian)
    {
        var rows = ReadCsv(Write(ReportFormat.Csv, ukrainian));

        Assert.Single(rows.DistinctBy(row => row.Length));
        foreach (var table in Document(ukrainian).Tables)
        {
            var first = rows.FindIndex(row => row[0] == table.Title && row[1] == "") + 2;
            foreach (var (row, column, cell) in CellsOf(table).Where(place => place.Cell.Value is double))
                Assert.Equal(cell.Number, double.Parse(rows[first + row][column], CultureInfo.InvariantCulture));
        }
    }

    [Theory]
    [MemberData(nameof(InUkrainian))]
    public async Task The_pdf_embeds_its_fonts_and_prints_each_rows_figures_in_order(bool ukrainian)
    {
        var pdf = Write(ReportFormat.Pdf, ukrainian);
        var text = await PdfText.OfAsync(pdf);

        Assert.Contains("/FontFile2", Encoding.Latin1.GetString(pdf));
        Assert.Contains("Їжакевичі – Ґрунь", text);
        var lines = text.Split('\n').Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries))).ToList();
        string[] tables = ["departments", "indicators", "causes", "work", "trend"];
        foreach (var row in tables.SelectMany(id => Document(ukrainian).Find(id)!.Rows))
        {
            var figures = string.Join(' ', row.Cells.Where(cell => cell.Value is double || cell.Text == "–").Select(cell => cell.Text));
            Assert.Contains(lines, line => line.EndsWith($" {figures}", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void The_documents_tables_say_what_the_contracts_json_says()
    {
        var json = JsonNode.Parse(Write(ReportFormat.Json, ukrainian: false))!;
        var document = Document(ukrainian: false);

        Assert.Equal(["day", "groups", "departments"], json.AsObject().Select(field => field.Key));
        Assert.Equal(3, json["departments"]!.AsObject().Count);
        foreach (var (department, figures) in json["departments"]!.AsObject())
        {
            Assert.All(figures!.AsObject(), figure =>
                Assert.Equal((double)figure.Value!, document.Find("departments")!.Find(department, figure.Key)!.Number));
        }

        foreach (var row in (string[])["departed/freight", "ran/passenger", "ran/freight", "arrived/suburban"])
        {
            Assert.All(json["groups"]![row.Split('/')[1]]![row.Split('/')[0]]!.AsObject(), figure =>
                Assert.Equal((double)figure.Value!, document.Find("indicators")!.Find(row, figure.Key)!.Number));
        }
    }

    [Fact]
    public async Task A_formula_and_markup_stay_text_in_every_file()
    {
        var csv = ReadCsv(Write(ReportFormat.Csv, ukrainian: false)).SelectMany(row => row).ToList();
        Assert.Contains($"'{ReportedDay.Formula}", csv);
        Assert.DoesNotContain(csv, field => field.StartsWith('='));

        using var book = new XLWorkbook(new MemoryStream(Write(ReportFormat.Xlsx, ukrainian: false)));
        var note = book.Worksheet("All losses").CellsUsed().Single(cell => cell.GetString() == ReportedDay.Formula);
        Assert.Equal((XLDataType.Text, false, true), (note.DataType, note.HasFormula, note.Style.IncludeQuotePrefix));

        Assert.DoesNotContain(ReportedDay.Markup, Encoding.UTF8.GetString(Write(ReportFormat.FullJson, ukrainian: false)));
        var printed = await PdfText.OfAsync(Write(ReportFormat.Pdf, ukrainian: false));
        Assert.All((string[])[ReportedDay.Formula, ReportedDay.Markup], text => Assert.Contains(text, printed));
    }

    [Theory]
    [InlineData("line one\r\nline two\t\0\u0007\uFFFF")]
    [InlineData("列車 🚂 قطار")]
    [InlineData("'")]
    public void Any_note_at_all_can_be_written(string note)
    {
        var report = Report(events: [.. ReportedDay.Events(), ReportedDay.Ruling with { Note = note }]);

        Assert.All(ReportFormat.All, format => Assert.NotEmpty(format.Write(report, Language.English)));
    }

    [Fact]
    public void A_day_with_no_events_still_gives_every_file()
    {
        var report = Report(events: []);

        Assert.StartsWith("No train’s running is known", report.InEnglish().Lead);
        Assert.All(ReportFormat.All, format => Assert.NotEmpty(format.Write(report, Language.Ukrainian)));
    }

    private static ReportDocument Document(bool ukrainian) => TwoDays.In(ukrainian ? Language.Ukrainian : Language.English);

    private static byte[] Write(ReportFormat format, bool ukrainian) =>
        format.Write(TwoDays, ukrainian ? Language.Ukrainian : Language.English);

    private static IEnumerable<(int Row, int Column, Cell Cell)> CellsOf(ReportTable table) =>
        table.Rows.SelectMany((row, r) => row.Cells.Select((cell, c) => (r, c, cell)));

    private static List<string[]> ReadCsv(byte[] file)
    {
        using var parser = new TextFieldParser(new MemoryStream(file)) { Delimiters = [","] };
        var rows = new List<string[]>();
        while (parser.ReadFields() is { } row)
            rows.Add(row);
        return rows;
    }
}
