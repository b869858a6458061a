using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Tracking;

/// <summary>What one source shows of a run at the call with this number.</summary>
internal readonly record struct Sighting(int Call, ActualTime? Arrival, ActualTime? Departure, string? Track = null)
{
    public int Times => (Arrival is null ? 0 : 1) + (Departure is null ? 0 : 1);

    public static bool Cover(IEnumerable<Sighting> sightings, Run run) => sightings.Sum(sighting => sighting.Times) >= run.Points.Count();

    /// <summary>A pass is written as both times, as far as the call has them.</summary>
    public static Sighting Of(int index, Call call, TimingKind kind, ActualTime time) => new(
        index,
        kind == TimingKind.Arrival || (kind == TimingKind.Pass && call.PlannedArrival is not null) ? time : null,
        kind == TimingKind.Departure || (kind == TimingKind.Pass && call.PlannedDeparture is not null) ? time : null);
}

/// <summary>All that one source shows of one run: one movement over the circuits, its GPS fixes, or its reported times.</summary>
/// <param name="start">Of two traces from the same kind of source, the later speaks last.</param>
internal sealed class Trace(RunId run, TimeSource source, EventId start, IReadOnlyList<Sighting> sightings)
{
    public static IComparer<Trace> WeakestFirst { get; } = Comparer<Trace>.Create((a, b) =>
        a.Source != b.Source ? a.Source.CompareTo(b.Source) : EventId.Compare(a.Start, b.Start));

    public RunId Run => run;

    public TimeSource Source => source;

    public EventId Start => start;

    public IReadOnlyList<Sighting> Sightings => sightings;

    /// <summary>Reported times show none.</summary>
    public ICourse? Course { get; init; }

    public Whereabouts? LastSeen { get; init; }

    /// <summary>Before this time, two sets of a run's traces have the same marks.</summary>
    public static Instant Diverge(IReadOnlyList<Trace> a, IReadOnlyList<Trace> b) =>
        a.Count == b.Count ? a.Zip(b, Diverge).Append(Instant.MaxValue).Min() : Instant.MinValue;

    private static Instant Diverge(Trace a, Trace b) =>
        a.Course == b.Course ? Instant.MaxValue : b.Course is null ? Instant.MinValue : a.Course?.PartsFrom(b.Course) ?? Instant.MinValue;
}
