using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using DispatchHub.Core.Accounts;
using DispatchHub.Core.Railways;
using DispatchHub.Formats;
using DispatchHub.Reports.Daily;
using DispatchHub.Reports.Graph;
using DispatchHub.Reports.Results;
using DispatchHub.Server.Ledgers;

namespace DispatchHub.Server.Reporting;

/// <summary>Gathers from the ledger what a report or a graph needs. A reporting day draws on the service dates around it.</summary>
internal sealed class ReportDesk(ILedger ledger, IssuedReports issued, TimeProvider clock)
{
    private const int MostRemembered = 4000;

    /// <summary>Every report is compared with a month of earlier days, whose few figures spare it reckoning them again.</summary>
    private readonly ConcurrentDictionary<ReportScope, StrongBox<DayFigures>> remembered = new();

    public Instant Now => clock.Now();

    public Wishes Wishes() => new(ledger.History, Now);

    public Interval SpanOf(ReportScope scope) => scope.Span(RailwayOn(scope.To).Settings);

    public async Task<Findings> FindingsAsync(ReportScope scope, CancellationToken cancellation) =>
        new(scope, RailwayOn(scope.To), await AccountsAsync(SpanOf(scope), [], cancellation));

    /// <summary>The first report of a closed day issues it.</summary>
    /// <param name="compared">Without this it has no earlier days, which the bare figures do not need.</param>
    public async Task<DailyReport> ReportAsync(ReportScope scope, bool compared, CancellationToken cancellation)
    {
        var background = compared ? await BackgroundAsync(scope, cancellation) : [];
        var report = new DailyReport(await FindingsAsync(scope, cancellation), background, null, Now);
        return scope.IsWholeDay && report.IsClosed ? report with { Issued = issued.FindOrIssue(report.Findings, Now) } : report;
    }

    public async Task<ExecutedGraph> GraphAsync(GraphQuery query, Wishes wishes, CancellationToken cancellation)
    {
        var request = query.Read(wishes, RailwayOn);
        var railway = RailwayOn(request.Day);
        var accounts = await AccountsAsync(railway.Settings.SpanOfReportingDay(request.Day), [], cancellation);
        return new(request, railway, accounts);
    }

    /// <summary>Those of the service dates whose events can fall in the span.</summary>
    /// <param name="atHand">Accounts that need not be asked for again.</param>
    public async Task<List<DayAccount>> AccountsAsync(Interval span, List<DayAccount> atHand, CancellationToken cancellation)
    {
        var accounts = new List<DayAccount>();
        foreach (var date in DatesAround(span))
            accounts.Add(atHand.Find(account => account.Date == date) ?? await ledger.AccountAsync(date, cancellation));
        return accounts;
    }

    public IEnumerable<LocalDate> DatesAround(Interval span)
    {
        var history = ledger.History;
        var dates = new DateInterval(span.Start.InUtc().Date.PlusDays(-Limits.RunDays - 2), span.End.InUtc().Date.PlusDays(2));
        return dates.Where(date =>
            ServiceDay.ScopeOf(history, date).Telemetry is var reach && reach.Start < span.End && span.Start < reach.End);
    }

    public void Forget(LedgerChange change)
    {
        foreach (var day in remembered.Keys.Where(day => change.Everything || DatesAround(SpanOf(day)).Any(change.Touches)))
            remembered.TryRemove(day, out _);
    }

    private Railway RailwayOn(LocalDate day) => ledger.History.At(ledger.History.Versions[^1].Railway.Settings.SpanOfReportingDay(day).End);

    private async Task<List<DayFigures>> BackgroundAsync(ReportScope scope, CancellationToken cancellation)
    {
        if (remembered.Count > MostRemembered)
            remembered.Clear();

        var (figures, accounts, recorded) = (new List<DayFigures>(), new List<DayAccount>(), ledger.Dates().ToHashSet());
        foreach (var day in scope.Background.Select(scope.On).Where(day => DatesAround(SpanOf(day)).Any(recorded.Contains)))
        {
            // The place is taken before the work begins, so that a change in the meantime drops the result with it.
            var place = remembered.GetOrAdd(day, _ => new());
            if (place.Value is null)
            {
                accounts = await AccountsAsync(SpanOf(day), accounts, cancellation);
                place.Value = new Findings(day, RailwayOn(day.To), accounts).Figures;
            }

            figures.Add(place.Value);
        }

        return figures;
    }
}
