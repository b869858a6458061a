namespace DispatchHub.Planning.Paths;

/// <summary>
/// Finds the cheapest path through the openings, station by station and minute by minute. A minute on the way costs 1, a stop for
/// another train <see cref="WaitCost"/>, and the caller prices each minute of departure.
/// </summary>
internal sealed class PathSearch(Openings openings)
{
    public const double WaitCost = 10;

    private readonly Itinerary itinerary = openings.Itinerary;

    /// <summary>The last station that the train can reach: the stretch or the station after it is what has no room.</summary>
    public int Reached { get; private set; }

    /// <param name="departureCost">Infinite for the minutes in which the train must not leave.</param>
    public LaidPath? Cheapest(Func<int, double> departureCost)
    {
        var (stopped, passing) = (new Step?[openings.Minutes], new Step?[openings.Minutes]);
        var full = openings.Standing(0);
        for (var minute = 0; minute < openings.Minutes; minute++)
        {
            if (!full[minute] && departureCost(minute) is var cost && double.IsFinite(cost))
                stopped[minute] = new(minute, minute, cost, null);
        }

        for (Reached = 0; Reached < itinerary.Last; Reached++)
        {
            var (halt, isLast) = (itinerary.Halts[Reached + 1], Reached + 1 == itinerary.Last);
            (var facing, full) = (openings.Arriving(Reached + 1), openings.Standing(Reached + 1));
            var stopping = isLast || halt.Dwell > 0 || halt.MayWait ? Run(toRest: true) : new Step?[openings.Minutes];
            passing = isLast || halt.Dwell > 0 ? new Step?[openings.Minutes] : Run(toRest: false);
            stopped = isLast ? stopping : Wait(stopping, halt, full);
            if (Array.TrueForAll(stopped, step => step is null) && Array.TrueForAll(passing, step => step is null))
                return null;

            Step?[] Run(bool toRest)
            {
                var arrivals = new Step?[openings.Minutes];
                foreach (var (departures, fromRest) in new[] { (passing, false), (stopped, true) })
                {
                    var (barred, run) = (openings.Entering(Reached, fromRest, toRest), itinerary.Minutes(Reached, fromRest, toRest));
                    for (var (leaves, arrives) = (0, run); arrives < arrivals.Length; leaves++, arrives++)
                    {
                        if (departures[leaves] is { } step && !barred[leaves] && !facing[arrives] && !full[arrives]
                            && !(arrivals[arrives]?.Cost <= step.Cost + run))
                            arrivals[arrives] = new(arrives, arrives, step.Cost + run, step);
                    }
                }

                return arrivals;
            }
        }

        var times = new Stack<(int, int)>();
        for (var step = stopped.OfType<Step>().MinBy(step => step.Cost); step is not null; step = step.Before)
            times.Push((step.Arrival, step.Departure));
        return new(itinerary, openings.Origin, [.. times]);
    }

    /// <summary>
    /// For each minute, the cheapest arrival that has stood long enough to leave then, with a track of its own all the while.
    /// </summary>
    private Step?[] Wait(Step?[] arrivals, Halt halt, bool[] full)
    {
        var departures = new Step?[arrivals.Length];
        var (least, penalty) = (Math.Max(1, halt.Dwell), halt.Dwell > 0 ? 0 : WaitCost);
        var earliest = (halt.NotBefore - openings.Origin)?.TotalMinutes ?? 0;
        var (best, freeFor) = ((Step?)null, 0);
        for (var minute = 0; minute < arrivals.Length; minute++)
        {
            (best, freeFor) = full[minute] ? (null, 0) : (best, freeFor + 1);
            if (freeFor > least && arrivals[minute - least] is { } ready && !(best?.Cost - best?.Arrival < ready.Cost - ready.Arrival))
                best = ready;
            if (best is not null && minute >= earliest)
                departures[minute] = best with { Departure = minute, Cost = best.Cost + minute - best.Arrival + penalty };
        }

        return departures;
    }

    private sealed record Step(int Arrival, int Departure, double Cost, Step? Before);
}
