using DispatchHub.Core.Accounts;
using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Planning.Graphs;

/// <summary>A stretch closed for works, in both directions.</summary>
internal sealed record Closure(string From, string To, Interval Span, bool OneTrackOpen = false);

/// <summary>Trains and windows on a railway: the track book, and what the norms must also know of each hold.</summary>
internal sealed class TrainGraph(Railway railway)
{
    private readonly Dictionary<RunId, GraphTrain> trains = [];
    private readonly Dictionary<Hold, Leg> legs = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Hold, (Stretch? Before, Stretch? After)> neighbours = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<(string From, string To), List<Closure>> closures = [];

    public Railway Railway => railway;

    public TrackBook Book { get; } = new(railway);

    public IReadOnlyCollection<GraphTrain> Trains => trains.Values;

    public GraphTrain this[RunId run] => trains[run];

    /// <summary>The timetable's runs of some service dates, with the planned windows around them.</summary>
    public static TrainGraph Planned(Railway railway, DateInterval dates)
    {
        var graph = new TrainGraph(railway);
        graph.Add(dates.SelectMany(railway.PlanFor).Select(GraphTrain.AsPlanned));
        graph.ClosePlannedWindows(dates);
        return graph;
    }

    /// <summary>Trains that ran coupled behind others hold no track of their own. A window on double track leaves one open.</summary>
    public static TrainGraph Executed(Railway railway, DayAccount account)
    {
        var graph = new TrainGraph(railway);
        graph.Add(account.Runs.Where(run => run is { HasActualTime: true, Coupling: null }).Select(GraphTrain.AsRun));
        foreach (var window in account.Conditions.Windows)
            graph.Close(new(window.From, window.To, window.Actual, OneTrackOpen: true));
        return graph;
    }

    public void Add(params IEnumerable<GraphTrain> added)
    {
        foreach (var train in added)
        {
            trains.Add(train.Id, train);
            Book.Book(train.Id, train.Stays);
            var timed = train.Legs.ToLookup(leg => (leg.From, leg.To, leg.Start));
            var holds = Book.HoldsOf(train.Id);
            foreach (var (i, hold) in holds.Index())
            {
                if (hold.From == hold.To)
                    neighbours[hold] = (StretchOf(holds.ElementAtOrDefault(i - 1)), StretchOf(holds.ElementAtOrDefault(i + 1)));
                else if (timed[(hold.From, hold.To, hold.Start)].FirstOrDefault() is { } leg)
                    legs[hold] = leg;
            }
        }
    }

    public void Remove(RunId run)
    {
        foreach (var hold in Book.HoldsOf(run))
            _ = legs.Remove(hold) || neighbours.Remove(hold);
        Book.Release(run);
        trains.Remove(run);
    }

    /// <summary>Closes every stretch between the closure's two stations.</summary>
    public void Close(Closure closure)
    {
        var stations = railway.SectionBetween(closure.From, closure.To)?.Stations ?? [];
        foreach (var (near, far) in stations.Zip(stations.Skip(1)))
        {
            var oneTrackOpen = closure.OneTrackOpen && !Book.IsSingleTrack(near.Code, far.Code);
            foreach (var way in new[] { (near.Code, far.Code), (far.Code, near.Code) })
                closures[way] = [.. closures.GetValueOrDefault(way) ?? [], closure with { OneTrackOpen = oneTrackOpen }];
        }
    }

    public void ClosePlannedWindows(DateInterval dates)
    {
        foreach (var date in new DateInterval(dates.Start.PlusDays(-1), dates.End.PlusDays(2)))
        {
            foreach (var window in railway.Facilities.Windows.Where(window => window.Days.Include(date)))
                Close(new(window.From, window.To, window.On(date, railway.Zone), window.OneTrackOpen));
        }
    }

    public IReadOnlyList<Closure> ClosuresOf(string from, string to) => closures.GetValueOrDefault((from, to)) ?? [];

    /// <summary>Null where the train has no time of its own at one end, so that the book has estimated it.</summary>
    public Leg? LegOf(Hold running) => legs.GetValueOrDefault(running);

    /// <summary>The stretch by which a train came to a station; null where it starts there or comes from a neighbour.</summary>
    public Stretch? Approach(Hold stay) => neighbours[stay].Before;

    /// <summary>True for a train that leaves a station in the odd direction, or ends there having come in it.</summary>
    public bool? DirectionAt(Hold stay) => (neighbours[stay].After ?? neighbours[stay].Before)?.IsOdd;

    /// <summary>The same, but null for a train that does not go on the way it came.</summary>
    public bool? DirectionThrough(Hold stay) =>
        neighbours[stay] is ({ } before, { } after) && before.IsOdd == after.IsOdd ? after.IsOdd : null;

    private Stretch? StretchOf(Hold? hold) => hold is null ? null : Stretch.Between(railway, hold.From, hold.To);
}
