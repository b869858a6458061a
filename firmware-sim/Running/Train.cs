using DispatchHub.Core.Runs;
using FirmwareSim.Incidents;
using FirmwareSim.Tracks;
using FirmwareSim.Truth;

namespace FirmwareSim.Running;

/// <summary>A block given to a train, where it begins in metres of the train's journey, and the signal that lets the train in.</summary>
internal readonly record struct Claim(Block Block, double Start, Lamp? Signal)
{
    public double End => Start + Block.Metres;
}

/// <summary>One run on its way. Places are metres along its own journey, so a reversal is just more metres.</summary>
internal sealed class Train
{
    public Train(Run plan, Func<Train, Visit> itinerary)
    {
        Plan = plan;
        Traction = Traction.Of(plan.Category);
        InTheWay = new Hindrance(this);
        First = Heading = Arriving = Clearing = Routing = itinerary(this);
        var shortest = Visits.SelectMany(visit => visit.Usable).Min(track => track.Metres);
        Length = Math.Max(5, Math.Min(Traction.Length, shortest - 50));
    }

    public Run Plan { get; }

    public string Number => Plan.Id.Train;

    public Traction Traction { get; }

    public double Length { get; }

    /// <summary>This train, as others find it.</summary>
    public Hindrance InTheWay { get; }

    public LossBook Losses { get; } = new();

    public Visit First { get; }

    public IEnumerable<Visit> Visits
    {
        get
        {
            for (var visit = First; visit is not null; visit = visit.Next)
                yield return visit;
        }
    }

    /// <summary>The station whose exit signal the head will pass next.</summary>
    public Visit Heading { get; set; }

    /// <summary>The station into which the tail will come next.</summary>
    public Visit? Arriving { get; set; }

    /// <summary>The station that the tail will leave next.</summary>
    public Visit Clearing { get; set; }

    /// <summary>The station towards which, or out of which, the road is being set.</summary>
    public Visit Routing { get; set; }

    /// <summary>How many blocks of the leg to <see cref="Routing"/> the train has been given.</summary>
    public int BlocksGiven { get; set; }

    public List<Claim> Road { get; } = [];

    /// <summary>How many blocks of <see cref="Road"/> the head has entered.</summary>
    public int Entered { get; set; }

    /// <summary>How many blocks of <see cref="Road"/> the tail has left.</summary>
    public int Left { get; set; }

    public double RoadEnd { get; set; }

    public double Head { get; set; }

    public double Speed { get; set; }

    public bool HasStarted => Road.Count > 0;

    public bool HasFinished { get; set; }

    /// <summary>By how many seconds the neighbour hands it over late.</summary>
    public double HandoverDelay { get; set; }

    public double? BrokenDownUntil { get; set; }

    /// <summary>Why the road ends where it does, unless that is a timetabled stop.</summary>
    public Hindrance? Barred { get; set; }

    /// <summary>What is costing it time now. It lasts until the train is back up to speed.</summary>
    public Hindrance? Hindered { get; set; }

    public double LastMoved { get; set; }

    /// <summary>When the dispatcher expects the train to enter the leg to one of its stations.</summary>
    public double ExpectedStart(Visit target, double now)
    {
        if (target == Heading)
            return Math.Max(now, target.PlannedStart + (HasStarted ? 0 : HandoverDelay));

        var time = HasStarted ? now + SecondsToGo() : Math.Max(now, First.PlannedArrival + HandoverDelay);
        for (var visit = Heading; ; visit = visit.Next)
        {
            time = Math.Max(visit.PlannedDeparture, visit.CameToRest is null ? time + visit.LeastDwell : now);
            if (visit.Next == target || visit.Next is null)
                return time;
            time += visit.Next.PlannedRun * 0.93;
        }
    }

    /// <summary>From the head to the end of the track at a station that is next or next but one.</summary>
    public double MetresTo(Visit visit) =>
        (visit.IsReceived ? visit.TrackEnd : (visit.Previous?.TrackEnd ?? 0) + visit.Leg!.Metres) - Head;

    private double SecondsToGo() => Heading.Leg is null ? 0 : MetresTo(Heading) / Heading.PlannedSpeed * 0.93;
}
