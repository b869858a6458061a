using DispatchHub.Core.Runs;
using FirmwareSim.Incidents;
using FirmwareSim.Tracks;

namespace FirmwareSim.Running;

/// <summary>A train at one station, with the leg that brings it there. A train that leaves the area ends with a visit to no yard.</summary>
internal sealed class Visit(Train train, Yard? yard, Call? call)
{
    public Train Train => train;

    public Yard? Yard => yard;

    /// <summary>Null at a station that the timetable leaves out.</summary>
    public Call? Call => call;

    public Visit? Previous { get; set; }

    public Visit? Next { get; set; }

    /// <summary>Null where the train starts.</summary>
    public Leg? Leg { get; set; }

    /// <summary>When the timetable has the train enter <see cref="Leg"/>.</summary>
    public double PlannedStart { get; set; }

    public double PlannedArrival { get; set; }

    public double PlannedDeparture { get; set; }

    public double PlannedRun => Math.Max(30, PlannedArrival - PlannedStart);

    public double PlannedSpeed => (Leg?.Metres ?? 0) / PlannedRun;

    /// <summary>A late train cuts a long stop down to this.</summary>
    public double LeastDwell => Math.Min(PlannedDeparture - PlannedArrival, 2 * Clock.Minute);

    public bool Stops { get; set; }

    /// <summary>The tracks that will do, the best first.</summary>
    public StationTrack[] Usable { get; set; } = [];

    public Stoppage? Stoppage { get; set; }

    /// <summary>A stop half way along <see cref="Leg"/>.</summary>
    public Stoppage? Breakdown { get; set; }

    public SlowRunning? SlowRunning { get; set; }

    public bool IsAdmitted { get; set; }

    public bool HasEnteredLeg { get; set; }

    /// <summary>When the train first asked for <see cref="Leg"/> and was told to let another go ahead.</summary>
    public double? YieldingSince { get; set; }

    /// <summary>The trains that it was told to let go ahead.</summary>
    public List<Visit> YieldedTo => field ??= [];

    public StationTrack? Track { get; set; }

    /// <summary>Where the track begins, in metres of the train's journey; beyond reach until the route into it is set.</summary>
    public double TrackStart { get; set; } = double.MaxValue;

    public double TrackEnd { get; set; } = double.MaxValue;

    public bool IsReceived => TrackEnd < double.MaxValue;

    public double Axis => (TrackStart + TrackEnd) / 2;

    public double? PassedAxis { get; set; }

    public double? CameToRest { get; set; }

    /// <summary>When the train will be ready to go on; known once it has come to rest.</summary>
    public double Ready { get; set; } = double.MaxValue;

    public double? Arrived { get; set; }

    public double? Departed { get; set; }
}
