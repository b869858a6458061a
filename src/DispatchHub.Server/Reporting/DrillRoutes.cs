using System.ComponentModel;
using System.Text;
using DispatchHub.Core;
using DispatchHub.Core.Runs;
using DispatchHub.Formats.Text;
using DispatchHub.Reports.Daily;
using DispatchHub.Reports.Documents;
using DispatchHub.Server.Api;
using DispatchHub.Server.Ledgers;
using Microsoft.AspNetCore.Http.HttpResults;

namespace DispatchHub.Server.Reporting;

/// <summary>What a report can be asked for.</summary>
/// <param name="Latest">The last whole reporting day on record or, if little is known of it, the one that has begun.</param>
internal sealed record ReportChoices(LocalDate Latest, IReadOnlyList<string> Lines, IReadOnlyList<DepartmentChoice> Departments);

internal sealed record DepartmentChoice(string Id, Phrase Name);

/// <summary>A train behind a figure. Lateness is in minutes, at its first and last timetable times.</summary>
/// <param name="Minutes">Those of its lost minutes that the figure counts or, for a count of trains, all.</param>
internal sealed record FigureTrain(
    LocalDate Date, string Train, string Category, string Route, int? Entry, int? Exit, int Minutes, string? Cause);

internal sealed record OpenedTrain(string Title, IReadOnlyList<ReportTable> Tables);

/// <summary>What the reports page needs beyond the document.</summary>
internal static class DrillRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes.MapGet("/reports", ChoicesAsync).WithSummary("The latest reporting day, and the lines and departments to pick from");
        routes.MapGet("/reports/{day}/trains", TrainsAsync).ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("The trains behind one figure of the document, most lost minutes first");
        routes.MapGet("/reports/train", TrainAsync).ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("One train as tables in words: its losses, its times, and the raw events behind them");
    }

    private static async Task<ReportChoices> ChoicesAsync(ILedger ledger, ReportDesk desk, CancellationToken cancellation)
    {
        var railway = ledger.History.At(desk.Now);
        var today = railway.Settings.ReportingDayOf(desk.Now);
        var latest = today;
        if (ledger.Dates().Where(date => date <= today).Select(date => (LocalDate?)date).LastOrDefault() is { } date)
        {
            var horizon = (await ledger.AccountAsync(date, cancellation)).Horizon;
            latest = horizon == Instant.MinValue ? date : LocalDate.Min(today, railway.Settings.ReportingDayOf(horizon));
            var begun = await desk.FindingsAsync(ReportScope.Day(latest), cancellation);
            var before = await desk.FindingsAsync(ReportScope.Day(latest.PlusDays(-1)), cancellation);
            if (before.HasRecord && 2 * before.Ended.Count >= begun.Ended.Count)
                latest = latest.PlusDays(-1);
        }

        var departments = railway.Causes.Departments.Select(department => new DepartmentChoice(department.Id, department.Name));
        return new(latest, [.. railway.Lines.Select(line => line.Id)], [.. departments]);
    }

    private static async Task<Results<Ok<Page<FigureTrain>>, ProblemHttpResult>> TrainsAsync(
        [AsParameters] ReportQuery query,
        [Description("The table's id.")] string table,
        [Description("The row's key.")] string row,
        [Description("The column's id.")] string column,
        ReportDesk desk,
        HttpContext http,
        int offset = 0,
        int limit = Paging.DefaultSize)
    {
        var (scope, language) = query.Read(desk.Wishes());
        var report = await desk.ReportAsync(scope, compared: false, http.RequestAborted);
        if (report.In(language).Find(table)?.Find(row, column) is not { } figure)
            return TypedResults.Problem("The report has no such figure now. Load it again.", statusCode: StatusCodes.Status404NotFound);

        var words = new Words(language, report.Findings.Railway);
        var trains = figure.Runs.Select(run => Describe(run, words)).OrderByDescending(train => train.Minutes);
        var end = Math.Max(0L, offset) + Paging.Size(limit);
        var next = end < figure.Trains ? http.Request.With(nameof(offset), end) : null;
        return TypedResults.Ok(new Page<FigureTrain>([.. trains.Skip(offset).Take(limit)], figure.Trains, next));
    }

    private static async Task<Results<Ok<OpenedTrain>, ProblemHttpResult>> TrainAsync(
        [Description("The service date.")] string date,
        string train,
        [Description(ReportQuery.LangHelp)] string? lang,
        ILedger ledger,
        ReportDesk desk,
        CancellationToken cancellation)
    {
        var wishes = desk.Wishes();
        var (day, language) = (wishes.Day(nameof(date), date), wishes.Language(lang));
        wishes.ThrowIfRefused();
        var account = await ledger.AccountAsync(day!.Value, cancellation);
        if (account.Runs.FirstOrDefault(candidate => candidate.Id.Train == train) is not { } run)
            return TypedResults.Problem($"No train {train.Quoted()} runs on that date.", statusCode: StatusCodes.Status404NotFound);

        var words = new Words(language, account.Railway);
        var record = new TrainRecord(run, words);
        var events = ledger.Find(record.Evidence.Select(cited => cited.Key))
            .Select(stored => (stored.Event.Id, Encoding.UTF8.GetString(stored.Raw.Span)));
        var title = $"{train} · {words[run.Category.Name]} · {words.Route(run)} · {words.LongDate(account.Date)}";
        return TypedResults.Ok(new OpenedTrain(title, record.Tables(events)));
    }

    private static FigureTrain Describe(Run run, Words words) =>
        new(
            run.Id.Date,
            run.Id.Train,
            words[run.Category.Name],
            words.Route(run),
            run.Points.FirstOrDefault().Lateness,
            run.Points.LastOrDefault().Lateness,
            run.Losses.Sum(loss => loss.Minutes),
            run.Losses.MainCause() is { } cause ? words[cause.Name] : null);
}
