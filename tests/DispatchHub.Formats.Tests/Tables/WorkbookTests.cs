using ClosedXML.Excel;

namespace DispatchHub.Formats.Tests.Tables;

public sealed class WorkbookTests
{
    internal static byte[] Timetable()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Notes").Cell(1, 1).Value = "The train list is on the next sheet";
        var sheet = book.AddWorksheet("May");
        sheet.Cell(1, 1).Value = "Timetable";
        sheet.Cell(3, 2).InsertData(new object?[][]
        {
            ["Train", "Category", "Station", "Arrival", "Departure", "Days"],
            [12, "fast", "A", null, 485.0 / 1440, new DateTime(2026, 5, 4)],
            [12, "fast", "B", 8.5, 1430.5 / 1440],
            [12, "fast", "C", new TimeSpan(24, 10, 0)],
        });
        sheet.Column(2).Style.NumberFormat.Format = "000";
        sheet.Cell(4, 6).Style.NumberFormat.Format = "h:mm";
        sheet.Cell(5, 5).Style.NumberFormat.Format = "00.00";
        using var content = new MemoryStream();
        book.SaveAs(content);
        return content.ToArray();
    }

    [Fact]
    public void A_workbook_with_Excel_s_own_times_and_dates_reads_as_the_CSV_does()
    {
        var csv = Sample.Bare.WithTrains("012,fast,A,,08:05,2026-05-04\n012,fast,B,08:50,23:50:30,\n012,fast,C,24:10,,");

        Assert.Equal(csv.Load().Dump(), Sample.Bare.With("Timetable.XLSX", Timetable()).Load().Dump());
    }

    [Fact]
    public void A_damaged_workbook_is_named() =>
        Assert.StartsWith(
            "timetable.xlsx: The workbook is damaged", Assert.Single(Sample.Bare.With("timetable.xlsx", Timetable()[..900]).Problems()));

    [Fact]
    public void A_table_in_two_formats_is_refused()
    {
        var both = new Formats.Folders.RailwayFiles(Sample.Bare.Contents.Append(new("timetable.xlsx", Timetable())));

        Assert.StartsWith("timetable.csv: timetable.xlsx is here too", Assert.Single(both.Problems()));
    }
}
