using FirmwareSim.Incidents;
using FirmwareSim.Running;

namespace FirmwareSim.Tracks;

/// <summary>A station's tracks.</summary>
internal sealed class Yard(string code)
{
    public string Code => code;

    public List<StationTrack> Tracks { get; } = [];

    /// <summary>Whether circuits can tell when a train arrives here.</summary>
    public bool HasCircuits => Tracks[0].Name is not null;

    /// <summary>While this stands, no route is set into the station or out of it.</summary>
    public Hindrance? Failure { get; set; }
}

/// <summary>A track with no name is made up, or is the open line at a halt.</summary>
internal sealed class StationTrack(string? name, Block[] blocks)
{
    public string? Name => name;

    /// <summary>By rising km.</summary>
    public Block[] Blocks => blocks;

    public double Metres { get; } = blocks.Sum(block => block.Metres);

    /// <summary>The train on it and those that are to follow, in order.</summary>
    public List<Visit> Promised { get; } = [];
}
