using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

internal sealed record TrainTime(string Train, LocalTime TimeHhmm);

internal sealed record TrainLink(string ArrivingTrain, string DepartingTrain);

/// <summary>Which engine takes which train at a turnaround point.</summary>
internal static class LinkingNorms
{
    [Rule("loco.linking", "Linking engines to trains", "textbook 7.4, 9.1")]
    [Sample("[{'train': '2502', 'time_hhmm': '01:59'}, {'train': '2518', 'time_hhmm': '23:48'}], "
        + "[{'train': '2501', 'time_hhmm': '01:23'}, {'train': '2503', 'time_hhmm': '02:31'}], 30")]
    [Formula(
        "ready = arrival + minimum_stay; the first engine ready takes the first free departure at or after that time",
        "The day is a circle. Links and stays are in the order of the arrivals. An unpaired graph leaves some trains unlinked.")]
    public static (TrainLink[] Links, double[] StayH, double TotalStayH, string[] UnlinkedArrivals, string[] UnlinkedDepartures) Link(
        TrainTime[] arrivals, TrainTime[] departures, double minimumStayMin)
    {
        var engines = arrivals.Select((train, i) => new Turn(WithinDay(MinuteOfDay(train.TimeHhmm) + minimumStayMin), Departs: false, i));
        var trains = departures.Select((train, i) => new Turn(MinuteOfDay(train.TimeHhmm), Departs: true, i));
        Turn[] day = [.. engines.Concat(trains).OrderBy(turn => turn.Minute).ThenBy(turn => turn.Departs)];
        var (overnight, unlinked) = Balance(day);

        // The engines that stand over midnight take the first trains, so each of the others takes a train that many places later.
        var linked = day.Except(unlinked).ToLookup(turn => turn.Departs);
        var pairs = linked[false].Zip(linked[true].Skip(overnight).Concat(linked[true].Take(overnight)))
            .OrderBy(pair => pair.First.Index).ToList();
        double[] stays = [.. pairs.Select(pair => (minimumStayMin + WithinDay(pair.Second.Minute - pair.First.Minute)) / 60)];
        return (
            [.. pairs.Select(pair => new TrainLink(arrivals[pair.First.Index].Train, departures[pair.Second.Index].Train))],
            stays,
            stays.Sum(),
            [.. unlinked.Where(turn => !turn.Departs).Select(turn => arrivals[turn.Index].Train)],
            [.. unlinked.Where(turn => turn.Departs).Select(turn => departures[turn.Index].Train)]);
    }

    /// <summary>How many ready engines must stand over midnight, and which engines or trains are left without a partner.</summary>
    private static (int Overnight, Turn[] Unlinked) Balance(Turn[] day)
    {
        var standing = new Stack<Turn>();
        var withoutEngine = new List<Turn>();
        foreach (var turn in day)
        {
            if (!turn.Departs)
                standing.Push(turn);
            else if (!standing.TryPop(out _))
                withoutEngine.Add(turn);
        }
        var overnight = Math.Min(standing.Count, withoutEngine.Count);
        return (overnight, [.. standing.Skip(overnight).Reverse(), .. withoutEngine.Skip(overnight)]);
    }

    /// <summary>An engine becoming ready, or a train leaving.</summary>
    private readonly record struct Turn(double Minute, bool Departs, int Index);
}
