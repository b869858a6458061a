using DispatchHub.Core.Attribution;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Ledgers;
using DispatchHub.Server.Security;
using Microsoft.AspNetCore.Http.HttpResults;

namespace DispatchHub.Server.Api.Accounts;

/// <summary>The ledger as JSON, for other systems.</summary>
internal sealed class AccountRoutes : IHubFeature
{
    public void MapRoutes(WebApplication app)
    {
        var api = app.MapGroup("/api/v1").WithTags("Accounts").RequireAuthorization(Access.View);
        api.MapGet("dates", (ILedger ledger) => ledger.Dates()).WithSummary("The dates that have events");
        api.MapGet("runs", Runs).WithSummary("Runs with their planned and actual times, by planned start");
        api.MapGet("runs/{date}/{*train}", RunAsync).WithSummary("One run, with its losses, their evidence, and its history");
        api.MapGet("losses", Losses).WithSummary("Lost minutes, each with its cause, its explanation and its chain to the root");
        api.MapGet("incidents", IncidentsAsync).WithSummary("Root causes with the trains and minutes that they cost, costliest first");
        api.MapGet("discrepancies", Discrepancies).WithSummary("Times on which two sources differ by more than two minutes");
        api.MapGet("history", History).WithSummary("Every entry about the runs, replaced and withdrawn ones too");
        api.MapGet("unnumbered", Unnumbered).WithSummary("Movements that have no number");
        api.MapGet("conditions", Conditions).WithSummary("Faults, windows and restrictions around these dates");
        api.MapGet("unused", Unused).WithSummary("Events that could be read and could not be used, with the reasons");
    }

    private static Task<Page<RunItem>> Runs([AsParameters] AccountQuery query, [AsParameters] RunFilter runs) =>
        query.PageAsync(runs.RunsOf, RunItem.Of);

    private static async Task<Results<Ok<RunDetail>, ProblemHttpResult>> RunAsync(
        ILedger ledger, string date, string train, CancellationToken cancellation)
    {
        var account = await ledger.AccountAsync(DateRange.Date(date), cancellation);

        // A number such as 91/92 keeps its slash escaped through routing.
        var number = train.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
        return account.Runs.Numbered(number) is { } run
            ? TypedResults.Ok(RunDetail.Of(run, account.Railway))
            : TypedResults.Problem($"Train {number.Quoted()} has no run on that date.", statusCode: StatusCodes.Status404NotFound);
    }

    private static Task<Page<LossItem>> Losses(
        [AsParameters] AccountQuery query, [AsParameters] RunFilter runs, [AsParameters] LossFilter losses) =>
        query.PageAsync(account => losses.LossesOf(runs.RunsOf(account), account.Railway), LossItem.Of);

    private static async Task<Page<IncidentItem>> IncidentsAsync([AsParameters] AccountQuery query, [AsParameters] RunFilter runs)
    {
        // An incident may reach over midnight, so they are gathered from the whole range. Only the losses are held meanwhile.
        var late = await query.Accounts()
            .SelectMany(runs.RunsOf)
            .Where(run => run.Losses.Count > 0)
            .Select(run => run with { Calls = [] })
            .ToListAsync();
        var incidents = Incident.Behind(late).Select(incident => (incident, query.Ledger.History.At(incident.Root.At)));
        return await query.PageAsync(incidents.ToAsyncEnumerable(), IncidentItem.Of);
    }

    private static Task<Page<DiscrepancyItem>> Discrepancies([AsParameters] AccountQuery query, [AsParameters] RunFilter runs) =>
        query.PageAsync(
            account => runs.RunsOf(account).SelectMany(run => run.Discrepancies, (run, found) => (run.Id, found)), DiscrepancyItem.Of);

    private static Task<Page<HistoryEntry>> History([AsParameters] AccountQuery query, [AsParameters] RunFilter runs) => query.PageAsync(
        account => runs.RunsOf(account).SelectMany(run => run.History, (run, item) => (run.Id, item)).OrderBy(each => each.item.Entry.Time),
        HistoryEntry.Of);

    private static Task<Page<MovementItem>> Unnumbered([AsParameters] AccountQuery query) =>
        query.PageAsync(account => account.Unnumbered, MovementItem.Of);

    private static Task<Page<ConditionItem>> Conditions([AsParameters] AccountQuery query)
    {
        var listed = new HashSet<(string, string, OffsetDateTime)>();
        return query.PageAsync(
            account => ConditionItem.In(account).Where(item => listed.Add((item.Type, item.Id, item.Start))), (item, _) => item);
    }

    private static Task<Page<UnusedItem>> Unused([AsParameters] AccountQuery query) =>
        query.PageAsync(account => account.Unused, (unused, _) => new UnusedItem(EventRoutes.Reference(unused.Id), unused.Reason));
}
