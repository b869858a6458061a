using DispatchHub.Core.Events;
using FirmwareSim.Incidents;
using FirmwareSim.Running;
using FirmwareSim.Tracks;

namespace FirmwareSim.Devices;

/// <summary>The people who watch trains come and go: they fix the true times, report those that no device can, and note causes.</summary>
internal sealed class Staff(Field field, SimulationOptions options)
{
    public const string Desk = "desk";

    /// <summary>A train with no timetabled stop that is through the station in this time has passed it.</summary>
    private const double RunningThrough = 60;

    public bool TimesByCircuits(Yard yard) => options.Circuits && yard.HasCircuits;

    public void Arrived(Visit visit, double time)
    {
        visit.Arrived = time;
        Note(visit.Breakdown, visit, visit.Previous, time);
        if (visit.Call is { PlannedArrival: { } planned } call)
            visit.Train.Losses.Close(call.Station, planned, time);
        if (visit.Stops || visit.CameToRest is not null)
            Report(visit, TimingKind.Arrival, time);
    }

    public void Departed(Visit visit, double time)
    {
        if (visit is { Leg: not null, Arrived: null })
            Arrived(visit, visit.PassedAxis!.Value);

        var stood = visit.CameToRest is not null;
        var passed = !visit.Stops && (TimesByCircuits(visit.Yard!) ? time - visit.Arrived <= RunningThrough * (stood ? 1 : 2) : !stood);
        visit.Departed = passed ? visit.Arrived : time;
        Note(visit.Stoppage, visit, visit, time);
        if (visit.Call is { PlannedDeparture: { } planned } call && !passed)
            visit.Train.Losses.Close(call.Station, planned, time);
        Report(visit, passed ? TimingKind.Pass : TimingKind.Departure, visit.Departed!.Value);
    }

    private void Report(Visit visit, TimingKind kind, double time)
    {
        if (visit.Call is { Station: var station } && !TimesByCircuits(visit.Yard!) && !options.Gps)
            field.Report($"station-{station}", time, id =>
                new TimeReported(id, visit.Train.Number, station, kind) { Date = visit.Train.Plan.Id.Date });
    }

    private void Note(Stoppage? stoppage, Visit to, Visit? from, double time)
    {
        if (stoppage is { Noted: true, Hindrance.Cause: { } cause })
            field.Report(Desk, time + 90, id => new CauseGiven(id, to.Train.Number, from!.Yard!.Code, to.Yard!.Code, [new(cause)]));
    }
}
