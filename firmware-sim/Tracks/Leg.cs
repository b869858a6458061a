using DispatchHub.Core.Railways;
using FirmwareSim.Incidents;
using FirmwareSim.Running;

namespace FirmwareSim.Tracks;

/// <summary>The blocks between a station track and the open line, in running order; an entry ends with the track's own.</summary>
/// <param name="Up">Whether the train moves towards rising km on the station track.</param>
/// <param name="Signalled">Whether the track has an exit signal for that direction.</param>
internal sealed record Route(Block[] Blocks, bool Up, bool Signalled);

/// <summary>The way from one station to the next, in one direction. A missing station is the neighbouring railway.</summary>
internal sealed class Leg(Block[] blocks, Dictionary<StationTrack, Route> exits, Dictionary<StationTrack, Route> entries)
{
    /// <summary>The open line.</summary>
    public Block[] Blocks => blocks;

    public IReadOnlyDictionary<StationTrack, Route> Exits => exits;

    public IReadOnlyDictionary<StationTrack, Route> Entries => entries;

    /// <summary>The tracks that take trains from this leg.</summary>
    public StationTrack[] Reception { get; } = PreferSignalled(entries, [.. entries.Keys]);

    /// <summary>From the exit signal to the end of a track at the far station.</summary>
    public double Metres { get; } = blocks.Sum(block => block.Metres) + LengthOf(exits) + LengthOf(entries);

    public Stretch Stretch { get; set; } = new();

    public Section? Section { get; set; }

    public Leg? Back { get; set; }

    /// <summary>Whether the trains of both directions share it.</summary>
    public bool IsSingle { get; set; }

    public static StationTrack[] PreferSignalled(IReadOnlyDictionary<StationTrack, Route> routes, StationTrack[] tracks) =>
        Array.FindAll(tracks, track => routes[track].Signalled) is { Length: > 0 } signalled ? signalled : tracks;

    private static double LengthOf(Dictionary<StationTrack, Route> routes) =>
        routes.Values.FirstOrDefault()?.Blocks.Sum(block => block.Metres) ?? 0;
}

/// <summary>What the two directions between a pair of stations have in common.</summary>
internal sealed class Stretch
{
    /// <summary>Trains that will want it, each by its visit at the far end.</summary>
    public List<Visit> Expected { get; } = [];

    /// <summary>Trains that have been given it and have not yet arrived, in the order in which they go.</summary>
    public List<Visit> Admitted { get; } = [];

    public List<Window> Windows { get; } = [];

    public List<Restriction> Restrictions { get; } = [];
}
