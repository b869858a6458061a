using System.ComponentModel;
using DispatchHub.Formats.Text;
using DispatchHub.Reports;
using DispatchHub.Reports.Daily;
using DispatchHub.Reports.Results;
using DispatchHub.Reports.Spreadsheets;
using Microsoft.AspNetCore.Http.HttpResults;

namespace DispatchHub.Server.Reporting;

/// <summary>The report and the graph as files.</summary>
internal static class ReportRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes.MapGet("/reports/{day}.json", JsonAsync).Produces<DayFigures>()
            .WithSummary("A reporting day's figures: one item of days in report.json");
        routes.MapGet("/reports/{day}.csv", CsvAsync).Produces<string>(contentType: "text/csv")
            .WithSummary("The report as CSV: all its tables, or one");
        foreach (var format in new[] { ReportFormat.Pdf, ReportFormat.Xlsx })
        {
            routes.MapGet($"/reports/{{day}}.{format.Extension}", async (
                [AsParameters] ReportQuery query, ReportDesk desk, HttpContext http) =>
                {
                    var (scope, language) = query.Read(desk.Wishes());
                    var report = await desk.ReportAsync(scope, compared: true, http.RequestAborted);
                    return Send(http, format.Write(report, language), format.MediaType, NameOf(scope), format.Extension);
                })
                .Produces<Stream>(contentType: format.MediaType)
                .WithSummary($"The report as {format.Extension.ToUpperInvariant()}");
        }

        routes.MapGet("/graph.svg", async ([AsParameters] GraphQuery query, ReportDesk desk, CancellationToken cancellation) =>
                TypedResults.Bytes((await desk.GraphAsync(query, desk.Wishes(), cancellation)).ToSvg(), "image/svg+xml"))
            .Produces<Stream>(contentType: "image/svg+xml")
            .WithSummary("The executed graph for print, its sheets one below another");
        routes.MapGet("/graph.pdf", async ([AsParameters] GraphQuery query, ReportDesk desk, HttpContext http) =>
            {
                var graph = await desk.GraphAsync(query, desk.Wishes(), http.RequestAborted);
                return Send(http, graph.ToPdf(), ReportFormat.Pdf.MediaType, $"graph-{graph.Day.Iso()}", "pdf");
            })
            .Produces<Stream>(contentType: ReportFormat.Pdf.MediaType)
            .WithSummary("The executed graph for print, a page for each sheet");
    }

    private static async Task<FileContentHttpResult> JsonAsync(
        [AsParameters] ReportQuery query,
        ReportDesk desk,
        CancellationToken cancellation,
        [Description(ReportQuery.FullHelp)] bool full = false)
    {
        var (scope, language) = query.Read(desk.Wishes());
        var format = full ? ReportFormat.FullJson : ReportFormat.Json;
        return TypedResults.Bytes(format.Write(await desk.ReportAsync(scope, compared: full, cancellation), language), format.MediaType);
    }

    private static async Task<FileContentHttpResult> CsvAsync(
        [AsParameters] ReportQuery query,
        ReportDesk desk,
        HttpContext http,
        [Description("Only this table, such as departments.")] string? table)
    {
        var wishes = desk.Wishes();
        var (scope, language) = query.Read(wishes);
        var document = (await desk.ReportAsync(scope, compared: true, http.RequestAborted)).In(language);
        var only = wishes.OneOf("table", table, document.Tables, candidate => candidate.Id);
        wishes.ThrowIfRefused();
        var content = only is null ? ReportCsv.Write(document) : ReportCsv.Write(only);
        return Send(http, content, ReportFormat.Csv.MediaType, only is null ? NameOf(scope) : $"{NameOf(scope)}-{only.Id}", "csv");
    }

    /// <summary>It holds none of the users' text, and so is safe in a header.</summary>
    private static string NameOf(ReportScope scope) => $"report-{scope.From.Iso()}{(scope.IsOneDay ? "" : $"-to-{scope.To.Iso()}")}";

    /// <summary>A browser shows what it can, and saves the rest under the name.</summary>
    private static FileContentHttpResult Send(HttpContext http, byte[] content, string mediaType, string name, string extension)
    {
        http.Response.Headers.ContentDisposition = $"{(extension == "pdf" ? "inline" : "attachment")}; filename=\"{name}.{extension}\"";
        return TypedResults.Bytes(content, mediaType);
    }
}
