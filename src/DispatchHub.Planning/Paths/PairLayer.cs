using DispatchHub.Core;
using DispatchHub.Planning.Checks;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Paths;

/// <summary>Where a train found no room: on a stretch, or at the station at its far end.</summary>
internal sealed record Bottleneck(string From, string To);

internal sealed record LaidPairs(IReadOnlyList<(LaidPath Out, LaidPath Back)> Pairs, Bottleneck? Bottleneck)
{
    public IEnumerable<LaidPath> Paths => Pairs.SelectMany(pair => new[] { pair.Out, pair.Back });
}

/// <summary>Lays pairs of one category on a daily graph. It tries the ways below in turn, and keeps the best.</summary>
internal sealed class PairLayer(DailyGraph graph, RailwayNorms norms, Itinerary outward, Itinerary back, CancellationToken cancellation)
{
    private const int Day = NodaConstants.MinutesPerDay;

    /// <summary>Leaving two minutes off the even spacing is as bad as one more minute on the way.</summary>
    private const double UnevennessCost = 0.5;

    /// <summary>Above 1, a train would rather leave early and wait on the way, which packs the line.</summary>
    private const double PackingCost = 1.1;

    private readonly PairPattern pattern = new(outward, back, norms);

    public LaidPairs Lay(int wanted)
    {
        var most = Enumerable.Range(1, wanted).ToList().PartitionPoint(pattern, static (pairs, pattern) => pattern.Lay(pairs) is not null);
        List<LaidPairs> trials = [Trial(wanted, most > 0 ? pattern.Lay(most)! : [], packed: false)];
        if (trials[0].Pairs.Count < wanted || trials[0].Paths.Any(path => path.Minutes > path.Itinerary.FreeRunMinutes))
            trials.Add(Trial(wanted, [], packed: false));
        if (trials.TrueForAll(trial => trial.Pairs.Count < wanted))
            trials.Add(Trial(wanted, [], packed: true));

        var best = trials.MaxBy(trial => (trial.Pairs.Count, -trial.Paths.Sum(path => path.Minutes + (PathSearch.WaitCost * path.Waits))))!;
        foreach (var path in best.Paths)
            graph.Add(path);
        return best;
    }

    /// <summary>Takes the pairs of a pattern that fit, and searches for the rest. It leaves the graph as it found it.</summary>
    private LaidPairs Trial(int wanted, IReadOnlyList<(LaidPath Out, LaidPath Back)> regular, bool packed)
    {
        List<(LaidPath Out, LaidPath Back)> pairs = [];
        List<int> gaps = [];
        foreach (var (slot, pair) in regular.Index())
        {
            if (Pair(() => Fitting(pair.Out), () => Fitting(pair.Back)) is { } fitted)
                pairs.Add(fitted);
            else
                gaps.Add(slot * Day / regular.Count);
        }

        var missing = wanted - pairs.Count - gaps.Count;
        Bottleneck? bottleneck = null;
        foreach (var minute in gaps.Concat(
            Enumerable.Range(0, missing).Select(slot => packed ? 0 : ((2 * slot) + 1) * Day / (2 * missing))))
        {
            if (Pair(() => Search(outward, minute), () => Search(back, minute)) is not { } found)
                break;
            pairs.Add(found);
        }

        var laid = new LaidPairs(pairs, bottleneck);
        foreach (var path in laid.Paths)
            graph.Remove(path);
        return laid;

        LaidPath? Search(Itinerary itinerary, int minute)
        {
            var search = graph.SearchFrom(packed ? minute : minute - (Day / 2), itinerary);
            var path = search.Cheapest(
                at => at >= Day ? double.PositiveInfinity : packed ? at * PackingCost : Math.Abs(at - (Day / 2)) * UnevennessCost);
            if (path is not null && KeepsCrewHours(path))
                return path;
            bottleneck = path is null ? new(itinerary.Halts[search.Reached].Station, itinerary.Halts[search.Reached + 1].Station) : null;
            return null;
        }
    }

    private LaidPath? Fitting(LaidPath path) =>
        DailyGraph.WithinDay(path) is var today && graph.Admits(today) && KeepsCrewHours(today) ? today : null;

    private bool KeepsCrewHours(LaidPath path) =>
        !new TrainCheck(norms, recorded: false).CrewHours(path.As(default)).Any(breach => !breach.IsAdvice);

    /// <summary>Books both trains, or neither.</summary>
    private (LaidPath, LaidPath)? Pair(Func<LaidPath?> findOut, Func<LaidPath?> findBack)
    {
        cancellation.ThrowIfCancellationRequested();
        if (findOut() is not { } first)
            return null;

        graph.Add(first);
        if (findBack() is not { } second)
        {
            graph.Remove(first);
            return null;
        }

        graph.Add(second);
        return (first, second);
    }
}
