using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Paths;

/// <summary>Turns the timetable's trains into paths that can be laid again, and back.</summary>
internal static class PlannedPaths
{
    /// <summary>
    /// A train with its own running times and stops, in whole minutes. One that carries people keeps its stops and never leaves early;
    /// any other may cut them short. Null if it leaves the railway's lines.
    /// </summary>
    public static LaidPath? Of(GraphTrain train, RailwayNorms norms)
    {
        var book = new TrackBook(norms.Railway);
        book.Book(train.Id, train.Stays);
        var runs = book.HoldsOf(train.Id).Where(hold => hold.From != hold.To).ToList();
        var stretches = runs.Select(run => Stretch.Between(norms.Railway, run.From, run.To)).OfType<Stretch>().ToList();
        if (runs.Count == 0 || stretches.Count < runs.Count)
            return null;

        int Minute(Instant time) => (int)Math.Ceiling((time - runs[0].Start).TotalMinutes);
        List<(int Arrival, int Departure)> times =
            [(0, 0), .. runs.Select((run, i) => (Minute(run.End), Minute(i + 1 < runs.Count ? runs[i + 1].Start : run.End)))];
        var usual = Itinerary.Of(new(stretches), train.Category, norms);
        var path = new LaidPath(usual, runs[0].Start, times);
        int Pure(int i) =>
            times[i + 1].Arrival - times[i].Departure - (usual.Minutes(i, path.StandsAt(i), path.StandsAt(i + 1)) - usual.Running[i]);
        Halt Kept(Halt halt, int i) => (times[i].Departure - times[i].Arrival) switch
        {
            0 => halt with { Dwell = 0 },
            var dwell =>
                halt with { Dwell = Math.Clamp(halt.Dwell, 1, dwell), NotBefore = train.Category.CarriesPeople ? runs[i].Start : null },
        };
        var own = usual with { Running = [.. runs.Select((_, i) => Pure(i))], Halts = [.. usual.Halts.Select(Kept)] };
        return path with { Itinerary = own };
    }

    public static TrainPath ToPath(this GraphTrain train, RunningDays days, DateTimeZone zone)
    {
        Duration? Clock(Instant? time) => time is { } at ? Duration.FromNanoseconds(at.InZone(zone).TimeOfDay.NanosecondOfDay) : null;
        return new(
            train.Id.Train,
            train.Category,
            days,
            [.. train.Stays.Select(stay => new PathStop(stay.Station, Clock(stay.Arrival), Clock(stay.Departure)))]);
    }
}
