namespace DispatchHub.Core.Tests.Stories;

/// <summary>What the circuits and an on-board receiver report of a story's trains.</summary>
internal static class FieldDevices
{
    private static readonly Duration Tail = Duration.FromSeconds(20);

    /// <summary>A train runs over the circuits, from the yard at its first station to the yard at its last.</summary>
    /// <param name="train">What the describer says; null if it says nothing.</param>
    public static Story Drove(this Story story, string? train, params string[] calls)
    {
        var stops = Calls(calls).ToList();
        var path = new List<(string Circuit,
            Instant Entered)> { ($"{stops[0].Station}-{stops[0].Track}", At(stops[0].Departure!) - Duration.FromMinutes(3)) };
        foreach (var (from, to) in stops.Zip(stops.Skip(1)))
        {
            var leaves = At(from.Departure!) + Duration.FromSeconds(from.Arrival == from.Departure ? 30 : 0);
            var (first, last) = (leaves + (Tail / 2), At(to.Arrival!) - (Tail * 1.5));
            var north = string.CompareOrdinal(from.Station, to.Station) < 0;
            path.Add(($"{from.Station}-{(north ? 'N' : 'S')}", leaves));
            path.AddRange(Enumerable.Range(0, 3).Select(i =>
                (north ? $"{from.Station}{to.Station}-{i + 1}" : $"{to.Station}{from.Station}-{3 - i}", first + ((last - first) * i / 3))));
            path.Add(($"{to.Station}-{(north ? 'S' : 'N')}", last));
            path.Add(($"{to.Station}-{to.Track}", last + (Tail / 2)));
        }

        story.Moves(path, path[^1].Entered + Duration.FromMinutes(3));
        return train is null ? story : story.Then(path[0].Entered + Tail, id => new TrainDescribed(id, train, path[0].Circuit));
    }

    /// <summary>Something moves over these circuits, each given as "B-1 10:05:00", and clears the last at a time.</summary>
    public static Story Moved(this Story story, string vanished, params string[] circuits) =>
        story.Moves([.. circuits.Select(circuit => (circuit.Split(' ')[0], At(circuit.Split(' ')[1])))], At(vanished));

    public static Story Occupied(this Story story, string circuit, string from, string until) => story.Moved(until, $"{circuit} {from}");

    public static Story Flickered(this Story story, string circuit, string time) =>
        story.Then(time, id => new CircuitChanged(id, circuit, false))
            .Then(At(time) + Duration.FromSeconds(2), id => new CircuitChanged(id, circuit, true));

    /// <summary>A fix every ten seconds, at an even speed between these kms and times.</summary>
    public static Story Sent(this Story story, string train, bool withSpeed, params (double Km, string Time)[] marks)
    {
        foreach (var (from, to) in marks.Zip(marks.Skip(1)))
        {
            var span = At(to.Time) - At(from.Time);
            var speed = Math.Abs(to.Km - from.Km) / span.TotalHours;
            for (var gone = Duration.Zero; gone < span; gone += Duration.FromSeconds(10))
            {
                var place = Sketch.PointAt(double.Lerp(from.Km, to.Km, gone / span));
                story.Then(At(from.Time) + gone, id => new PositionFixed(id, train, place, withSpeed ? speed : null));
            }
        }

        return story;
    }

    private static Story Moves(this Story story, List<(string Circuit, Instant Entered)> path, Instant vanished)
    {
        foreach (var (i, (circuit, entered)) in path.Index())
        {
            story.Then(entered, id => new CircuitChanged(id, circuit, true));
            story.Then(i + 1 < path.Count ? path[i + 1].Entered + Tail : vanished, id => new CircuitChanged(id, circuit, false));
        }

        return story;
    }
}
