using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Paths;

/// <summary>
/// Builds the variant graph for a window. By falling priority, trains keep their paths unless the window or a moved train is in the
/// way; the others take the soonest free path, which under automatic block sends them off in packets.
/// </summary>
internal sealed class VariantGraph(RailwayNorms norms, PlannedWindow window, LocalDate date)
{
    private readonly Railway railway = norms.Railway;
    private readonly TrainGraph all = new(norms.Railway);
    private readonly TrainGraph changes = new(norms.Railway);
    private readonly List<Retiming> retimings = [];

    public Variant Build(CancellationToken cancellation = default)
    {
        var dates = new DateInterval(date.PlusDays(-1), date.PlusDays(1));
        all.ClosePlannedWindows(dates);
        foreach (var graph in new[] { all, changes })
            graph.Close(new(window.From, window.To, window.On(date, railway.Zone), window.OneTrackOpen));

        var trains = dates.SelectMany(railway.PlanFor).OrderBy(run => run.PlannedStart).Select(GraphTrain.AsPlanned);
        foreach (var rank in trains.GroupBy(train => train.Category.Rank).OrderBy(rank => rank.Key))
        {
            List<(GraphTrain Train, LaidPath Old)> displaced = [];
            foreach (var train in rank)
            {
                cancellation.ThrowIfCancellationRequested();
                if (PlannedPaths.Of(train, norms) is { } old && IsInTheWay(train, old))
                    displaced.Add((train, old));
                else
                    all.Add(train);
            }

            displaced.ForEach(each => Move(each.Train, each.Old));
        }

        return Result();
    }

    private Variant Result()
    {
        var numbers = new TrainNumbers(railway.Timetable.Select(path => path.Train));
        Retiming Numbered(Retiming moved) =>
            moved is { Path: { } path, CoupledBehind: null } && railway.Settings.DateOf(path.Start) is var day
                && day != moved.Planned.Id.Date
                ? moved with { RunsAs = new(day, numbers.Take(path.Itinerary.Category, path.Itinerary.Route.Stretches[0].IsOdd)) }
                : moved;

        var moves = retimings.OrderBy(moved => moved.Planned.Stays[0].Departure).Select(Numbered).ToList();
        var timetable = all.Trains.ExceptBy(moves.Select(moved => moved.Planned.Id), train => train.Id)
            .Concat(moves.Where(moved => moved.CoupledBehind is null).Select(moved => moved.Train).OfType<GraphTrain>())
            .OrderBy(train => train.Stays[0].Departure)
            .Select(train => train.ToPath(RunningDays.On(train.Id.Date), railway.Zone));
        PlannedWindow[] windows = [.. railway.Facilities.Windows, window with { Days = RunningDays.On(date) }];
        return new(railway.WithTimetable([.. timetable]).WithFacilities(railway.Facilities with { Windows = windows }), moves);
    }

    private bool IsInTheWay(GraphTrain train, LaidPath old)
    {
        // Whether there are tracks enough depends on all the trains at a station, so near a moved train all of them count.
        var nearChange = train.Stays.Any(
            stay => (stay.Arrival ?? stay.Departure) is { } at && changes.Book.At(stay.Station, at, stay.Departure ?? at).Any());
        var opposed = window.OneTrackOpen && MeetsOpposingTrain(train);
        return opposed || !Openings.Admit(changes, norms, old) || (nearChange && !Openings.Admit(all, norms, old));
    }

    private bool MeetsOpposingTrain(GraphTrain train)
    {
        changes.Add(train);
        var meets = changes.Book.HoldsOf(train.Id).Any(hold => changes.ClosuresOf(hold.From, hold.To).Any(closure =>
            closure.Span.Start < hold.End && hold.Start < closure.Span.End
            && all.Book.Running(hold.To, hold.From, hold.Start - Margin(hold.From), hold.End + Margin(hold.To)).Any()));
        changes.Remove(train.Id);
        return meets;

        Duration Margin(string station) => Duration.FromMinutes(norms.Of(Parameters.Crossing, station).Value);
    }

    private void Move(GraphTrain train, LaidPath old)
    {
        var path = ExtraTrain.Soonest(all, norms, old.Itinerary, old.Start);
        if (path is not null && TryCouple(train, path, old.Start))
            return;

        retimings.Add(new(train, path));
        if (path is not null)
            Book(train.Id, path);
    }

    /// <summary>
    /// Joins a freight train to one that was moved on the same route, if that brings the two in sooner. No loop holds a coupled
    /// train, so it must get through without a stop.
    /// </summary>
    private bool TryCouple(GraphTrain train, LaidPath alone, Instant ready)
    {
        if (train.Category != Category.Freight || norms.Of(Parameters.CoupledTrains).Value == 0)
            return false;

        var index = retimings.FindLastIndex(other =>
            other.Planned.Category == train.Category && other.CoupledBehind is null
            && other.Path?.Itinerary.Route.Stations.SequenceEqual(alone.Itinerary.Route.Stations) == true
            && !retimings.Exists(tail => tail.CoupledBehind == other.Planned.Id));
        if (index < 0 || retimings[index] is not { Path: { } own, Planned: var leader })
            return false;

        all.Remove(leader.Id);
        changes.Remove(leader.Id);
        var nonstop = Itinerary.Of(own.Itinerary.Route, train.Category, norms);
        nonstop = nonstop with { Halts = [.. nonstop.Halts.Select(halt => halt with { MayWait = false })] };
        var joined = ExtraTrain.Soonest(all, norms, nonstop, Instant.Max(ready, leader.Stays[0].Departure ?? ready));
        var pays = joined is not null && joined.End - own.End < alone.End - joined.End;
        Book(leader.Id, pays ? joined! : own);
        if (pays)
        {
            retimings[index] = new(leader, joined);
            retimings.Add(new(train, joined, leader.Id));
        }

        return pays;
    }

    private void Book(RunId run, LaidPath path)
    {
        all.Add(path.As(run));
        changes.Add(path.As(run));
    }
}
