using DispatchHub.Core.Facilities;
using DispatchHub.Core.Occupancy;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Checks;

/// <summary>Judges a train on a stretch against the windows there and the trains that entered it earlier.</summary>
/// <param name="recorded">Trains that have run did work, however close: only a stated norm or an overlap counts against them.</param>
internal sealed class StretchCheck(TrainGraph graph, RailwayNorms norms, bool recorded)
{
    /// <summary>The least that the textbook allows for setting a route and moving off.</summary>
    private const double ShortestCrossing = 0.5;

    /// <summary>The textbook's shortest interval between following trains, in whole minutes.</summary>
    private const double ShortestHeadway = 3;

    /// <summary>A pass is recorded as the train comes in, up to this many minutes before it is out on the next stretch.</summary>
    private const double PassThroughStation = 2;

    public IEnumerable<Breach> Of(Hold hold)
    {
        if (Stretch.Between(graph.Railway, hold.From, hold.To) is not { } stretch)
            return [];

        var closures =
            graph.ClosuresOf(hold.From, hold.To).Where(closure => closure.Span.Start < hold.End && hold.Start < closure.Span.End).ToList();
        var found = closures.Where(closure => !closure.OneTrackOpen).Select(closure => InWindow(hold, closure.Span));
        if (stretch is { HasKnownTracks: true, IsSingleTrack: true } || closures.Exists(closure => closure.OneTrackOpen))
            found = found.Concat(Opposing(stretch, hold, closures));
        if (stretch is { HasKnownTracks: true, MainTracks: <= 2 })
            found = found.Concat(Following(stretch, hold));
        return found.OfType<Breach>();
    }

    private Breach? InWindow(Hold hold, Interval window)
    {
        var inside = new Interval(Instant.Max(hold.Start, window.Start), Instant.Min(hold.End, window.End));
        return new(BreachKind.Window, [hold.Run], hold.From, hold.To, inside, -inside.Duration.TotalMinutes, new(0, Basis.Stated))
        {
            IsAdvice = graph.LegOf(hold) is null,
        };
    }

    private IEnumerable<Breach?> Opposing(Stretch stretch, Hold second, List<Closure> closures)
    {
        var crossing = norms.Of(Parameters.Crossing, stretch.From);
        foreach (var first in Earlier(stretch.Back, second, crossing.Value))
        {
            var when = Breach.Between(second.Start, Instant.Min(first.End, second.End));
            if (!stretch.IsSingleTrack && !closures.Exists(closure => closure.Span.Start < when.End && when.Start < closure.Span.End))
                continue;
            var gap = Gap(BreachKind.Crossing, first, second, first.End, second.Start, crossing);
            var leeway = recorded && graph.LegOf(second) is { FromRest: false } ? -PassThroughStation : 0;
            yield return gap.Has < leeway
                ? gap with { Kind = BreachKind.OpposingTrains, When = when }
                : (gap with { To = second.From }).IfShort(recorded ? leeway : ShortestCrossing);
        }
    }

    private IEnumerable<Breach?> Following(Stretch stretch, Hold second)
    {
        var auto = norms.HasAutoBlock(stretch);
        var norm = auto ? norms.Headway(stretch) : norms.Of(Parameters.Succession, stretch.Place);
        foreach (var first in Earlier(stretch, second, norm.Value))
        {
            if (!auto)
                yield return Gap(BreachKind.Succession, first, second, first.End, second.Start, norm).IfShort(0);
            else if (second.End < first.End && first.Start < second.Start)
                yield return Gap(BreachKind.Overtaking, first, second, first.End, second.End, norm).IfShort(0);
            else if (second.Start - first.Start <= second.End - first.End || second.End < first.End)
                yield return Gap(BreachKind.Headway, first, second, first.Start, second.Start, norm).IfShort(HeadwayFloor(stretch, first));
            else
                yield return Gap(BreachKind.Headway, first, second, first.End, second.End, norm).IfShort(HeadwayFloor(stretch, first));
        }
    }

    /// <summary>Short blocks let trains follow closer than the textbook does, but never less than two blocks apart.</summary>
    private double HeadwayFloor(Stretch stretch, Hold leader) =>
        recorded ? 0
        : norms.ShownBlocksKm(stretch) is [_, ..] blocks
            ? Math.Min(ShortestHeadway, 2 * blocks.Max() / stretch.Km * (leader.End - leader.Start).TotalMinutes)
        : ShortestHeadway;

    /// <summary>The trains that entered before this one, and were still on the stretch some minutes before it did.</summary>
    private IEnumerable<Hold> Earlier(Stretch stretch, Hold hold, double minutes) =>
        graph.Book.Running(stretch.From, stretch.To, hold.Start - Duration.FromMinutes(minutes), hold.Start)
            .Where(
                other => other.Run != hold.Run && (other.Start < hold.Start || string.CompareOrdinal(other.Run.Train, hold.Run.Train) < 0));

    private Breach Gap(BreachKind kind, Hold first, Hold second, Instant from, Instant to, Figure norm) =>
        new(kind, [first.Run, second.Run], second.From, second.To, Breach.Between(from, to), (to - from).TotalMinutes, norm)
        {
            IsAdvice = graph.LegOf(first) is null || graph.LegOf(second) is null,
        };
}
