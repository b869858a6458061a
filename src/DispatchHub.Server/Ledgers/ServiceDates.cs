using System.Collections.Concurrent;
using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Formats;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Server.Ledgers;

/// <summary>
/// <see cref="EventScope"/> the other way round: which service dates read an event. It errs towards more, by under an hour.
/// </summary>
internal sealed class ServiceDates(RailwayHistory history)
{
    private const int FarthestDays = Limits.RunDays + 4;
    private const int MaxRemembered = 20_000;
    private static readonly Duration AboutThen = Duration.FromHours(4);

    private readonly ConcurrentDictionary<(Shelf, LocalDate?), LocalDate[]> readers = new();
    private readonly ConcurrentDictionary<LocalDate, EventScope> scopes = new();

    public LocalDate DateOf(Instant time) => history.At(time).Settings.DateOf(time);

    public EventScope ScopeOf(LocalDate date) => Recall(scopes, date, date => ServiceDay.ScopeOf(history, date));

    /// <summary>In order. Not for events of <see cref="Reach.Standing"/>, which every date reads.</summary>
    public LocalDate[] Reading(Shelf shelf, LocalDate? named) => Recall(readers, (shelf, named), FindReaders);

    /// <summary>
    /// A week of dates read each entry. But where it is plain which run a cause or a cancellation is about, it can change only the dates
    /// whose trains may meet that run.
    /// </summary>
    public IEnumerable<LocalDate> ChangedBy(Entry entry)
    {
        var all = Reading(Shelf.Of(entry), entry.Date);
        if (entry is not (LossEntry or RunCancelled) || (entry.Date ?? DateUnderWay((RunEntry)entry)) is not { } runDate)
            return all;
        var span = ScopeOf(runDate).Telemetry;
        return all.Where(date => ScopeOf(date).Telemetry is var other && other.Start < span.End && span.Start < other.End);
    }

    /// <summary>The dates that read any event which names this one.</summary>
    public IEnumerable<LocalDate> Naming(LocalDate named) => Around(named).Where(date => ScopeOf(date).Dates.Contains(named));

    /// <summary>The dates whose telemetry includes this moment.</summary>
    public IEnumerable<LocalDate> OpenAt(Instant time) =>
        Reading(new Shelf(Reach.Moment, Shelf.HourOf(time)), null).Where(date => ScopeOf(date).Telemetry.Contains(time));

    /// <summary>These dates, and those whose trains may run on one of them, in order.</summary>
    public IReadOnlyList<LocalDate> WithNeighbours(IEnumerable<LocalDate> dates) =>
    [
        .. dates.SelectMany(date => Around(date).Where(other =>
                ScopeOf(other).Telemetry is var span && DateOf(span.Start) <= date && date <= DateOf(span.End - Duration.Epsilon)))
            .Distinct()
            .Order(),
    ];

    private static TValue Recall<TKey, TValue>(ConcurrentDictionary<TKey, TValue> memory, TKey key, Func<TKey, TValue> find)
        where TKey : notnull
    {
        if (memory.TryGetValue(key, out var known))
            return known;
        if (memory.Count >= MaxRemembered)
            memory.Clear();
        return memory[key] = find(key);
    }

    private static IEnumerable<LocalDate> Around(LocalDate date) =>
        new DateInterval(date.PlusDays(-FarthestDays), date.PlusDays(FarthestDays));

    private LocalDate? DateUnderWay(RunEntry entry) =>
        new RunDirectory(new(history.At(entry.Time))).Find(entry.Train, date: null, entry.Time, Lean.Running) is { } run
        && run.PlannedStart - AboutThen <= entry.Time && entry.Time <= run.PlannedEnd + AboutThen
            ? run.Id.Date
            : null;

    private LocalDate[] FindReaders((Shelf Shelf, LocalDate? Named) key)
    {
        var hour = key.Shelf.Span;
        var byTime = Around(DateOf(hour.Start)).Where(date =>
            (key.Shelf.Reach == Reach.Moment ? ScopeOf(date).Telemetry : ScopeOf(date).Entries) is var span
            && span.Start <= hour.End
            && hour.Start < span.End);
        return [.. byTime.Union(key.Named is { } named ? Naming(named) : []).Order()];
    }
}
