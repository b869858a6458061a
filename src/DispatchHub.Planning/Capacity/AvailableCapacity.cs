using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Capacity;

/// <summary>The way between two stations where trains can cross, and the freight pairs a day that it takes on a parallel graph.</summary>
/// <param name="Period">On single track, how long a pair holds it; otherwise the headway.</param>
internal sealed record StretchCapacity(TrainRoute Way, double OddMinutes, double EvenMinutes, double Period, double Reliability, int Pairs)
{
    public int MainTracks => Way.Stretches.Min(stretch => stretch.MainTracks);
}

/// <summary>Available capacity by the textbook's formulas.</summary>
internal static class AvailableCapacity
{
    public static IReadOnlyList<StretchCapacity> Of(RailwayNorms norms, TrainRoute route) =>
    [
        .. Split(route.Stretches, (near, far) => near.IsSingleTrack != far.IsSingleTrack).SelectMany(chain => chain[0].IsSingleTrack
            ? SingleTrack(norms, Split(chain, (near, _) => norms.Tracks(near.To) > 1).ConvertAll(way => new TrainRoute(way)))
            : chain.Select(stretch => MoreTracks(norms, stretch))),
    ];

    private static IEnumerable<StretchCapacity> SingleTrack(RailwayNorms norms, List<TrainRoute> ways)
    {
        var (starting, stopping) =
            (norms.Of(Parameters.Starting, Category.Freight).Value, norms.Of(Parameters.Stopping, Category.Freight).Value);
        double Opposing(string station) => norms.Of(Parameters.OpposingArrival, station).Value;
        double Crossing(string station) => norms.Of(Parameters.Crossing, station).Value;
        double Allowance(EndType end, string station) =>
            PeriodNorms.EndAllowance(end, Opposing(station), Crossing(station), starting, stopping);

        double[] odd = [.. ways.Select(way => Minutes(norms, way))], even = [.. ways.Select(way => Minutes(norms, way.Back))];
        var hardest = ways.Index().MaxBy(way => odd[way.Index] + even[way.Index]).Item.Stations[0];
        var ends = PeriodNorms.BestScheme(odd, even, Opposing(hardest), Crossing(hardest), starting, stopping).EndTypes;
        var periods = ways
            .Select((way, i) => odd[i] + even[i] + Allowance(ends[i].Near, way.Stations[0]) + Allowance(ends[i].Far, way.Stations[^1]))
            .ToArray();
        var reliability = CapacityNorms.SingleTrackReliability(periods.Max());
        var pairs = CapacityNorms.SingleTrack(periods, norms.Of(Parameters.DailyWindow).Value, reliability).StretchCapacityPairsPerDay;
        return ways.Select((way, i) => new StretchCapacity(way, odd[i], even[i], periods[i], reliability, pairs[i]));
    }

    private static StretchCapacity MoreTracks(RailwayNorms norms, Stretch stretch)
    {
        var way = new TrainRoute([stretch]);
        var (odd, even) = (Minutes(norms, way), Minutes(norms, way.Back));
        var headway = norms.HasAutoBlock(stretch)
            ? Math.Max(norms.Headway(stretch).Value, norms.Headway(stretch.Back).Value)
            : HeadwayNorms.SemiAuto([Math.Max(odd, even)], [norms.Of(Parameters.Succession, stretch.Place).Value]);
        var reliability = CapacityNorms.DoubleTrackReliability(headway, norms.IsElectrified(stretch));
        var pairs = CapacityNorms.MultiTrack(
            [.. Enumerable.Repeat(headway, stretch.MainTracks / 2)],
            norms.Of(Parameters.DailyWindow).Value,
            reliability,
            int.IsOddInteger(stretch.MainTracks) ? SingleTrack(norms, [way]).Single().Period : null);
        return new(way, odd, even, headway, reliability, pairs);
    }

    private static double Minutes(RailwayNorms norms, TrainRoute way) =>
        way.Stretches.Sum(stretch => norms.Running(stretch, Category.Freight).Value);

    private static List<List<Stretch>> Split(IEnumerable<Stretch> stretches, Func<Stretch, Stretch, bool> partsBetween)
    {
        List<List<Stretch>> groups = [];
        foreach (var stretch in stretches)
        {
            if (groups.Count == 0 || partsBetween(groups[^1][^1], stretch))
                groups.Add([]);
            groups[^1].Add(stretch);
        }

        return groups;
    }
}
