using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Paths;

/// <summary>
/// A graph that repeats every day, by the clock face. It holds every path and window of the timetable, whatever its days, so a path
/// that fits here can run on any day.
/// </summary>
internal sealed class DailyGraph
{
    private const int Day = NodaConstants.MinutesPerDay;
    private const double SlowestKmADay = 300;

    private static readonly LocalDate Date = TimetableDays.OrdinaryMonday;

    private readonly RailwayNorms norms;
    private readonly TrainGraph graph;
    private readonly Dictionary<LaidPath, List<RunId>> copies = new(ReferenceEqualityComparer.Instance);
    private readonly int daysAhead;
    private int numbered;

    /// <param name="route">Trains that never touch it are left out.</param>
    public DailyGraph(RailwayNorms norms, TrainRoute route)
    {
        (this.norms, graph) = (norms, new TrainGraph(norms.Railway));

        // A search starts within a day, spans a day of departures, and follows a slow train to its end.
        daysAhead = 3 + (int)(route.Km / SlowestKmADay);
        var lines =
            route.Stations.SelectMany(norms.Railway.LinesThrough).SelectMany(line => line.Stations).Select(at => at.Code).ToHashSet();
        foreach (var path in norms.Railway.Timetable.Where(path => path.Stops.Any(stop => lines.Contains(stop.Station))).DistinctBy(Times))
            Repeat(GraphTrain.AsPlanned(path.On(Date, DateTimeZone.Utc)));
        foreach (var window in norms.Railway.Facilities.Windows)
        {
            foreach (var date in new DateInterval(Date.PlusDays(-2), Date.PlusDays(daysAhead)))
                graph.Close(new(window.From, window.To, window.On(date, DateTimeZone.Utc), window.OneTrackOpen));
        }

        static string Times(TrainPath path) => string.Join(' ', path.Stops);
    }

    public static Instant Midnight { get; } = Date.AtStartOfDayInZone(DateTimeZone.Utc).ToInstant();

    /// <summary>The same path, leaving within the graph's own day.</summary>
    public static LaidPath WithinDay(LaidPath path) =>
        path with { Origin = path.Origin - Duration.FromDays(Math.Floor((path.Start - Midnight).TotalDays)) };

    public bool Admits(LaidPath path) => Openings.Admit(graph, norms, path);

    /// <summary>A search over the 24 hours of departures that begin at one minute of the day.</summary>
    public PathSearch SearchFrom(int minute, Itinerary itinerary) =>
        new(new(graph, norms, itinerary, Midnight + Duration.FromMinutes(Arithmetic.WithinDay(minute)), Day + itinerary.LongestMinutes));

    public void Add(LaidPath path) => copies[path] = Repeat(WithinDay(path).As(default));

    public void Remove(LaidPath path)
    {
        copies.Remove(path, out var runs);
        runs!.ForEach(graph.Remove);
    }

    /// <summary>Books the train on each day on which it can meet a path that is being searched for.</summary>
    private List<RunId> Repeat(GraphTrain train)
    {
        var name = $"{++numbered}";
        var daysLong = (train.Stays.Max(stay => stay.Departure ?? stay.Arrival) - Midnight)?.Days ?? 0;
        List<GraphTrain> repeats =
        [
            .. from day in Enumerable.Range(-1 - daysLong, daysLong + daysAhead + 2)
               let shift = Duration.FromDays(day)
               select new GraphTrain(
                   new(Date.PlusDays(day), name),
                   train.Category,
                   [.. train.Stays.Select(stay => new Stay(stay.Station, stay.Arrival + shift, stay.Departure + shift))]),
        ];
        graph.Add(repeats);
        return repeats.ConvertAll(repeat => repeat.Id);
    }
}
