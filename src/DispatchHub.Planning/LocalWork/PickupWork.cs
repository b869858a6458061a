using DispatchHub.Core.Facilities;
using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.LocalWork;

/// <summary>A day's work at one station in one direction, and what each pick-up train needs for its share.</summary>
/// <param name="Onward">Wagons a day on the stretch beyond.</param>
/// <param name="PlannedMinutes">The shortest stop that the timetable's pick-up trains make there.</param>
internal sealed record PickupStop(WagonFlow Flow, double Onward, double HalfRunMinutes, double NeededMinutes, double? PlannedMinutes);

/// <summary>The pick-up trains that one direction needs, and whether one crew can work such a trip.</summary>
internal sealed record PickupService(
    bool Odd, int TrainsNeeded, int TrainsPlanned, IReadOnlyList<PickupStop> Stops, double TripHours, bool FitsShift);

/// <summary>The local work of a route, from the folder's wagon flows.</summary>
internal sealed class PickupWork(LineDay day, TrainSize size)
{
    private const double ShuntingKmh = 25, ThroatMetres = 150;

    private readonly ILookup<(string, bool), WagonFlow> flows =
        day.Railway.Facilities.WagonFlows.ToLookup(flow => (flow.Station, flow.Odd));

    /// <summary>Which train should bring the returning wagons, and which follow it once they are handled.</summary>
    public PickupScheme Layout =>
        PickupNorms.Layout(Groups(true, false).Sum(group => group.Wagons), Groups(false, true).Sum(group => group.Wagons));

    private RailwayNorms Norms => day.Norms;

    public PickupService Service(bool odd)
    {
        var route = odd ? day.Route : day.Route.Back;
        var work = route.Stations.Select(station => FlowAt(station, odd)).ToList();
        var wagons = LocalWorkNorms.StretchFlow(
            [.. work.Select(flow => (double)flow.Detached)], [.. work.Select(flow => (double)flow.Attached)]).LoadedWagonsByStretch;
        var trains = PickupNorms.Count(wagons, size.EmptyWagons, Norms.Of(Parameters.WagonMass).Value, size.MassNorm).TrainsPerDay;
        List<PickupStop> stops = [.. work.Select((flow, i) => (flow, i)).Where(at => at.flow.Detached + at.flow.Attached > 0)
            .Select(at => Stop(at.flow, wagons[at.i + 1], trains))];

        var running = route.Stretches.Sum(stretch => Norms.Running(stretch, Category.PickUp).Value) / 60;
        var perStop = (Norms.Of(Parameters.Starting, Category.PickUp).Value + Norms.Of(Parameters.Stopping, Category.PickUp).Value) / 60;
        var preparation = Norms.Of(Parameters.CrewPreparation).Value / 60;
        var (hours, fits) = PickupNorms.CrewLimit(
            route.Km, route.Km / running, [.. stops.Select(stop => stop.NeededMinutes / 60)], perStop, preparation, preparation,
            Norms.Of(Parameters.CrewHours).Value);
        return new(
            odd,
            trains,
            route.Stations.SelectMany(station => Calls(station, odd)).DistinctBy(call => call.Run).Count(),
            stops,
            hours,
            fits);
    }

    /// <summary>Null until the timetable has pick-up trains to bring and fetch the wagons.</summary>
    public (double WagonHours, double PerWagonH, double PerOperationH, double DoubleOperationFactor)? WagonDwell()
    {
        bool[] directions = [true, false];
        var groups = directions.SelectMany(_ => directions, Groups).SelectMany(each => each).Where(group => group.Wagons > 0).ToList();
        var all = day.Route.Stations.SelectMany(_ => directions, FlowAt).ToList();
        if (groups.Count == 0 || groups.Exists(group => group.Hours is null) || all.Sum(flow => flow.Loaded + flow.Unloaded) == 0)
            return null;
        return LocalWorkNorms.WagonDwell(
            [.. groups.Select(group => (double)group.Wagons)],
            [.. groups.Select(group => group.Hours!.Value)],
            groups.Sum(group => group.Wagons),
            all.Sum(flow => flow.Loaded),
            all.Sum(flow => flow.Unloaded));
    }

    /// <summary>At each station, the wagons that come in one direction and leave in one. As many as can go on the way they came.</summary>
    private IEnumerable<(int Wagons, double? Hours)> Groups(bool comeOdd, bool leaveOdd) =>
        from station in day.Route.Stations
        let coming = FlowAt(station, comeOdd)
        let leaving = FlowAt(station, leaveOdd)
        let wagons = comeOdd == leaveOdd
            ? Math.Min(coming.Detached, coming.Attached)
            : Math.Max(0, Math.Min(coming.Detached - coming.Attached, leaving.Attached - leaving.Detached))
        select (wagons, Calls(station, comeOdd).Average(
            arrival => Calls(station, leaveOdd).Min(departure => (double?)HoursBetween(arrival, departure))));

    private double HoursBetween(Hold arrival, Hold departure)
    {
        var handling = Norms.Of(Parameters.CargoHandling).Value;
        return (handling + Arithmetic.WithinDay((departure.End - arrival.Start).TotalMinutes - handling)) / 60;
    }

    private PickupStop Stop(WagonFlow flow, double onward, int trains)
    {
        var (detached, attached) = (Arithmetic.Up((double)flow.Detached / trains), Arithmetic.Up((double)flow.Attached / trains));
        var moved = Math.Max(detached, attached);
        var halfRun = ShuntingNorms.ShortHalfRun(
            ShuntingNorms.RunLength(ThroatMetres, moved, Norms.Of(Parameters.WagonLength).Value), moved, ShuntingKmh);
        var planned = Calls(flow.Station, flow.Odd).Min(call => (double?)(call.End - call.Start).TotalMinutes);
        return new(flow, onward, halfRun.TimeMin, PickupNorms.Dwell(detached, attached).DwellMin, planned);
    }

    private WagonFlow FlowAt(string station, bool odd) => flows[(station, odd)].Aggregate(
        new WagonFlow(station, odd, 0, 0, 0, 0),
        (sum, flow) => new(
            station,
            odd,
            sum.Unloaded + flow.Unloaded,
            sum.Loaded + flow.Loaded,
            sum.EmptiesIn + flow.EmptiesIn,
            sum.EmptiesOut + flow.EmptiesOut));

    private IEnumerable<Hold> Calls(string station, bool odd) =>
        from train in day.Graph.Trains
        where train.Category == Category.PickUp
        from hold in day.Graph.Book.HoldsOf(train.Id)
        where hold.From == station && hold.To == station && day.Graph.DirectionAt(hold) == odd
        select hold;
}
