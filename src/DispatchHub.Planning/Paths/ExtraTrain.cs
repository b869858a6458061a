using DispatchHub.Core.Accounts;
using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Paths;

/// <summary>Offers the dispatcher a path for one more train, round the others as they are really running.</summary>
internal static class ExtraTrain
{
    /// <summary>The order must reach the stations and the driver this long before departure.</summary>
    public static readonly Duration Notice = Duration.FromMinutes(30);

    /// <summary>Below 1, a train would rather wait at its origin than on the way.</summary>
    private const double LateStartCost = 0.9;

    /// <param name="accounts">The service dates around <paramref name="after"/>.</param>
    /// <returns>Null if no path begins within a day.</returns>
    public static GraphTrain? Offer(
        RailwayNorms norms, IReadOnlyList<DayAccount> accounts, TrainRoute route, Category category, Instant after)
    {
        var (railway, runs) = (norms.Railway, accounts.SelectMany(account => account.Runs).ToList());
        var graph = new TrainGraph(railway);
        graph.Add(runs.Where(run => !run.IsCancelled).Select(AsExpected));
        graph.ClosePlannedWindows(new(railway.Settings.DateOf(after), railway.Settings.DateOf(after)));
        foreach (var window in accounts.SelectMany(account => account.Conditions.Windows).DistinctBy(window => window.Key))
            graph.Close(new(window.From, window.To, window.Actual));

        var itinerary = Itinerary.Of(route, category, norms);
        var minute = Instant.FromUnixTimeSeconds((after.ToUnixTimeSeconds() + 59) / 60 * 60);
        if (Soonest(graph, norms, itinerary, minute) is not { } path)
            return null;

        var numbers = new TrainNumbers(railway.Timetable.Select(planned => planned.Train).Concat(runs.Select(run => run.Id.Train)));
        return path.As(new(railway.Settings.DateOf(path.Start), numbers.Take(category, route.Stretches[0].IsOdd)));
    }

    /// <summary>The path that arrives soonest with few stops, leaving within a day of <paramref name="from"/>.</summary>
    public static LaidPath? Soonest(TrainGraph graph, RailwayNorms norms, Itinerary itinerary, Instant from)
    {
        var cost = itinerary.Category.CarriesPeople ? 1 / LateStartCost : LateStartCost;
        return new PathSearch(new Openings(graph, norms, itinerary, from, NodaConstants.MinutesPerDay + itinerary.LongestMinutes))
            .Cheapest(minute => minute < NodaConstants.MinutesPerDay ? minute * cost : double.PositiveInfinity);
    }

    /// <summary>Actual times where there are any, and elsewhere the plan, as far off it as the train last was.</summary>
    private static GraphTrain AsExpected(Run run)
    {
        var stays = new SortedDictionary<int, Stay>();
        var off = Duration.Zero;
        foreach (var point in run.Points)
        {
            off = point.Actual?.At - point.Planned ?? (run.Category.CarriesPeople ? Duration.Max(off, Duration.Zero) : off);
            var stay = stays.GetValueOrDefault(point.Call, new(point.Station, null, null));
            stays[point.Call] = point.Side == Sides.Arrival
                ? stay with { Arrival = point.Planned + off }
                : stay with { Departure = point.Planned + off };
        }

        return new(run.Id, run.Category, [.. stays.Values]);
    }
}
