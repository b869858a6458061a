using System.Text.Json;
using DispatchHub.Core;
using DispatchHub.Reports.Daily;
using DispatchHub.Reports.Print;
using DispatchHub.Reports.Results;
using DispatchHub.Reports.Spreadsheets;

namespace DispatchHub.Reports;

/// <summary>A kind of file that a report can be written as.</summary>
internal sealed record ReportFormat(string Extension, string MediaType, Func<DailyReport, Language, byte[]> Write)
{
    public static ReportFormat Pdf { get; } = new("pdf", "application/pdf", (report, language) => ReportPdf.Write(report.In(language)));

    public static ReportFormat Xlsx { get; } = new(
        "xlsx",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        (report, language) => ReportWorkbook.Write(report.In(language)));

    public static ReportFormat Csv { get; } =
        new("csv", "text/csv; charset=utf-8", (report, language) => ReportCsv.Write(report.In(language)));

    /// <summary>One item of <c>days</c> in <c>report.json</c>.</summary>
    public static ReportFormat Json { get; } = AsJson((report, _) => report.Findings.Figures);

    /// <summary>That item, with the whole document in it.</summary>
    public static ReportFormat FullJson { get; } =
        AsJson((report, language) => report.Findings.Figures with { Document = report.In(language) });

    public static IReadOnlyList<ReportFormat> All { get; } = [Pdf, Xlsx, Csv, Json];

    private static ReportFormat AsJson(Func<DailyReport, Language, DayFigures> figures) =>
        new("json", "application/json", (report, language) =>
            JsonSerializer.SerializeToUtf8Bytes(figures(report, language), ReportJson.Options));
}
