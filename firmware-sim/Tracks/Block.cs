using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using FirmwareSim.Incidents;
using FirmwareSim.Running;

namespace FirmwareSim.Tracks;

/// <summary>A piece of track that one train holds at a time. One with no circuit is made up, and reports nothing.</summary>
internal sealed class Block(double metres, Circuit? circuit = null)
{
    public double Metres => metres;

    public Circuit? Circuit => circuit;

    /// <summary>The interlocking that reports it.</summary>
    public string Device { get; init; } = "";

    public Yard? Yard { get; set; }

    public StationTrack? Track { get; set; }

    /// <summary>The signals that guard it, by the block from which each leads in.</summary>
    public Dictionary<Block, Lamp> Signals { get; } = [];

    /// <summary>The train that is on it, or has the road into it.</summary>
    public Train? Holder { get; set; }

    public Hindrance? Failure { get; set; }

    public bool UnderTrain { get; set; }

    /// <summary>Something other than a train or a recorded fault shunts it.</summary>
    public bool Shunted { get; set; }

    public bool ShowsOccupied { get; set; }
}

/// <summary>A signal. An automatic one clears by itself behind a train; the others clear when a route is set.</summary>
internal sealed class Lamp(string id, Block guards, bool automatic)
{
    public string Id => id;

    public Block Guards => guards;

    public bool IsAutomatic => automatic;

    public Aspect Aspect { get; set; } = automatic ? Aspect.Green : Aspect.Red;

    public Hindrance? Failure { get; set; }
}
