using System.Runtime.CompilerServices;
using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Tracking.Circuits;

/// <summary>One end of a circuit.</summary>
internal enum End : byte
{
    From,
    To,
}

/// <summary>Where two circuits meet, seen from one of them. At a junction the kms of the two may run opposite ways.</summary>
/// <param name="FarEnd">The end of <paramref name="Far"/> that touches the joint.</param>
/// <param name="Inward">The slots of the signals that guard the way from <paramref name="Far"/> across it.</param>
internal sealed record Joint(Block Far, End FarEnd, int[] Inward);

/// <summary>A circuit with its neighbours. Its <see cref="Slot"/> numbers it within its area, for the tracker's arrays.</summary>
internal sealed class Block(Circuit circuit)
{
    private Joint[] atFrom = [];
    private Joint[] atTo = [];
    private int[] exitsAtFrom = [];
    private int[] exitsAtTo = [];

    public Circuit Circuit => circuit;

    public int Slot { get; set; }

    public bool IsStationTrack { get; } = circuit.IsStationTrack;

    /// <summary>Trains come into sight and leave it here: from the yard, or from a neighbour.</summary>
    public bool IsGateway => IsStationTrack || atFrom.Length == 0 || atTo.Length == 0;

    /// <summary>For a station track with an exit signal at one end and none at the other: that end.</summary>
    public End? OnlyExit => (exitsAtFrom, exitsAtTo) switch { ([_, ..], []) => End.From, ([], [_, ..]) => End.To, _ => null };

    public Joint[] JointsAt(End end) => end == End.From ? atFrom : atTo;

    public void Join(End end, Joint joint) => (end == End.From ? ref atFrom : ref atTo) = [.. JointsAt(end), joint];

    /// <summary>The slots of the signals that let a train out of a station track by this end.</summary>
    public int[] ExitSignals(End end) => end == End.From ? exitsAtFrom : exitsAtTo;

    /// <summary>Call for a station track, once all joints are made.</summary>
    public void FindExits()
    {
        int[] At(End end) =>
            [.. JointsAt(end).SelectMany(joint => joint.Far.JointsAt(joint.FarEnd)).Where(back => back.Far == this)
                .SelectMany(back => back.Inward)];
        (exitsAtFrom, exitsAtTo) = (At(End.From), At(End.To));
    }

    public static End Opposite(End end) => end == End.From ? End.To : End.From;
}

/// <summary>Circuits that are joined to each other and to no others, with their signals. Each is tracked on its own.</summary>
internal sealed class Area(int index)
{
    public int Index => index;

    public List<Block> Blocks { get; } = [];

    /// <summary>Their slots follow those of the blocks.</summary>
    public List<Signal> Signals { get; } = [];

    public int Slots => Blocks.Count + Signals.Count;
}

/// <summary>Where the tracker keeps a circuit or a signal.</summary>
internal readonly record struct Place(int Area, int Slot);

/// <summary>A railway's circuits and signals as a graph. Built once for each railway, and not changed afterwards.</summary>
internal sealed class TrackLayout
{
    private static readonly ConditionalWeakTable<Railway, TrackLayout> Known = [];

    private readonly Dictionary<string, Place> circuits = [];
    private readonly Dictionary<string, Place> signals = [];
    private readonly List<Area> areas = [];

    private TrackLayout(Railway railway)
    {
        var blocks = railway.Circuits.ToDictionary(circuit => circuit.Id, circuit => new Block(circuit));
        var links = railway.Circuits.SelectMany(circuit => circuit.Next.Distinct(), (circuit, next) =>
            (Near: circuit.Id, Far: next)).ToList();
        var bothWays = links.Concat(links.Select(link => (Near: link.Far, Far: link.Near)));
        DivideIntoAreas(blocks, bothWays.ToLookup(link => link.Near, link => link.Far));

        foreach (var signal in railway.Signals)
        {
            var area = areas[circuits[signal.FromCircuit].Area];
            signals[signal.Id] = new(area.Index, area.Slots);
            area.Signals.Add(signal);
        }

        var guards = railway.Signals.ToLookup(signal => (signal.FromCircuit, signal.ToCircuit), signal => signals[signal.Id].Slot);
        foreach (var (near, far) in links)
        {
            // Two circuits that name each other meet head to head.
            var mutual = blocks[far].Circuit.Next.Contains(near);
            blocks[near].Join(End.To, new(blocks[far], mutual ? End.To : End.From, [.. guards[(far, near)]]));
            if (!mutual)
                blocks[far].Join(End.From, new(blocks[near], End.To, [.. guards[(near, far)]]));
        }

        foreach (var track in blocks.Values.Where(block => block.IsStationTrack))
            track.FindExits();
    }

    public IReadOnlyList<Area> Areas => areas;

    public static TrackLayout Of(Railway railway) => Known.GetValue(railway, static railway => new(railway));

    public Place? FindCircuit(string circuit) => circuits.TryGetValue(circuit, out var place) ? place : null;

    public Place? FindSignal(string signal) => signals.TryGetValue(signal, out var place) ? place : null;

    private void DivideIntoAreas(Dictionary<string, Block> blocks, ILookup<string, string> neighbours)
    {
        var placed = new HashSet<string>();
        foreach (var seed in blocks.Keys.Where(placed.Add))
        {
            var area = new Area(areas.Count);
            areas.Add(area);
            for (var waiting = new Queue<string>([seed]); waiting.TryDequeue(out var id);)
            {
                (circuits[id], blocks[id].Slot) = (new(area.Index, area.Blocks.Count), area.Blocks.Count);
                area.Blocks.Add(blocks[id]);
                foreach (var next in neighbours[id].Where(placed.Add))
                    waiting.Enqueue(next);
            }
        }
    }
}
