using DispatchHub.Core.Railways;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Paths;

internal sealed record PathOrder(Category Category, int Pairs);

/// <summary>
/// What came of one order. With no <paramref name="Bottleneck"/>, any pairs that are missing would break the crews' hours.
/// </summary>
internal sealed record OrderOutcome(PathOrder Order, IReadOnlyList<LaidPath> Paths, Bottleneck? Bottleneck)
{
    public int PairsLaid => Paths.Count / 2;

    public int PairsMissing => Order.Pairs - PairsLaid;
}

internal sealed record Plan(TrainRoute Route, IReadOnlyList<OrderOutcome> Outcomes, IReadOnlyList<TrainPath> Added);

/// <summary>Lays daily paths by priority, and moves none that is in the timetable.</summary>
internal static class TimetablePlanner
{
    /// <summary>A pair every three minutes.</summary>
    private const int MostPairs = 480;

    public static Plan Lay(RailwayNorms norms, TrainRoute route, IEnumerable<PathOrder> orders, CancellationToken cancellation = default)
    {
        var graph = new DailyGraph(norms, route);
        var numbers = new TrainNumbers(norms.Railway.Timetable.Select(path => path.Train));
        List<OrderOutcome> outcomes = [];
        foreach (var order in orders.OrderBy(order => order.Category.Rank))
        {
            var (outward, back) = (Itinerary.Of(route, order.Category, norms), Itinerary.Of(route.Back, order.Category, norms));
            var laid = new PairLayer(graph, norms, outward, back, cancellation).Lay(Math.Min(order.Pairs, MostPairs));
            outcomes.Add(new(order, [.. laid.Paths.Select(DailyGraph.WithinDay).OrderBy(path => path.Start)], laid.Bottleneck));
        }

        return new(route, outcomes, [.. outcomes.SelectMany(outcome => outcome.Paths).Select(Numbered)]);

        TrainPath Numbered(LaidPath path)
        {
            var odd = route.Stretches[0].IsOdd == (path.Itinerary.Route == route);
            var train = path.As(new(TimetableDays.OrdinaryMonday, numbers.Take(path.Itinerary.Category, odd)));
            return train.ToPath(RunningDays.Daily, DateTimeZone.Utc);
        }
    }
}
