using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking;

namespace DispatchHub.Core.Accounts;

/// <summary>Keeps the account of one service date. It depends on the set of events alone. Not safe for concurrent use.</summary>
internal sealed class ServiceDay
{
    /// <summary>Real freight runs hours early.</summary>
    private static readonly Duration Lead = Duration.FromHours(8);

    /// <summary>How long after the date's last planned time its trains are still followed.</summary>
    private static readonly Duration Tail = Duration.FromHours(12);

    private static readonly Duration EntriesReach = Duration.FromDays(3);

    private readonly List<(Reckoning Reckoning, Interval Holds)> versions;
    private DayAccount? account;
    private Instant latest = Instant.MinValue;

    public ServiceDay(RailwayHistory history, LocalDate date)
    {
        (Date, Scope) = (date, ScopeOf(history, date));
        versions = [.. history.During(SpanOf(history, date))
            .Select(version => (new Reckoning(version.Railway, date, Scope.Telemetry), version.Span))];
    }

    public LocalDate Date { get; }

    public EventScope Scope { get; }

    /// <summary>Cheap: it does not build the day's plan.</summary>
    public static EventScope ScopeOf(RailwayHistory history, LocalDate date)
    {
        var day = SpanOf(history, date);
        var end = Instant.Max(day.End, day.Start + history.During(day).Max(version => version.Railway.LatestPlannedTime));
        return new(new(day.Start - Lead, end + Tail), new(day.Start - EntriesReach, end + EntriesReach),
            new(date.PlusDays(-1), date.PlusDays(1)));
    }

    /// <summary>Takes events in any order and with any repeats, and passes over those outside its scope.</summary>
    public void Add(RailEvent e)
    {
        if (!Scope.Covers(e))
            return;

        account = null;
        latest = e is Entry ? latest : Instant.Max(latest, e.Time);
        foreach (var (reckoning, _) in versions)
            reckoning.Add(e);
    }

    /// <summary>Works out again only what the events since the last call can have changed.</summary>
    public DayAccount Reckon() => account ??= versions is [var (only, _)] ? only.Reckon() : AcrossVersions();

    /// <summary>The circuits and signals as of the latest event.</summary>
    public TrackPicture Picture() =>
        versions[Math.Max(0, versions.FindLastIndex(version => version.Holds.Start <= latest))].Reckoning.Picture();

    private static Interval SpanOf(RailwayHistory history, LocalDate date)
    {
        var zone = history.At(date.At(LocalTime.Noon).InUtc().ToInstant()).Zone;
        return new(date.AtStartOfDayInZone(zone).ToInstant(), date.PlusDays(1).AtStartOfDayInZone(zone).ToInstant());
    }

    /// <summary>A run keeps the version under which it was due to start, so a change of timetable rewrites nothing behind it.</summary>
    private DayAccount AcrossVersions()
    {
        var accounts = versions.ConvertAll(version => (Account: version.Reckoning.Reckon(), version.Holds));
        var (runs, waiting) = (new Dictionary<RunId, Run>(), new HashSet<RunId>());
        foreach (var (index, (version, holds)) in accounts.Index())
        {
            foreach (var run in version.Runs)
            {
                // One that the new version would have started already still runs, if the old one had it yet to come.
                if (run.PlannedStart >= holds.End && index < accounts.Count - 1)
                    waiting.Add(run.Id);
                else if (run.PlannedStart >= holds.Start || index == 0 || waiting.Contains(run.Id))
                    runs.TryAdd(run.Id, run);
            }
        }

        return accounts[^1].Account with
        {
            Runs = [.. runs.Values.InPlannedOrder()],
            Unnumbered = [.. accounts.SelectMany(item => item.Account.Unnumbered.Where(movement => item.Holds.Contains(movement.At)))],
            Unused = [.. accounts.Select(item => item.Account.Unused.AsEnumerable())
                .Aggregate((a, b) => a.IntersectBy(b.Select(e => e.Id), e => e.Id))],
        };
    }
}
