using DispatchHub.Core.Events;

namespace DispatchHub.Core.Tracking.Circuits;

/// <summary>What the tracker knows of one area at one moment. A copy of it is a checkpoint.</summary>
internal sealed class LineState(int slots)
{
    /// <summary>By slot: the last report of each circuit and signal, less the flickers.</summary>
    public RailEvent?[] Reports { get; private init; } = new RailEvent?[slots];

    /// <summary>By slot: the movement on each circuit, or the dark one that was last seen there.</summary>
    public Movement?[] Holders { get; private init; } = new Movement?[slots];

    public List<Movement> Moving { get; private init; } = [];

    /// <summary>The slots whose next "occupied" only ends a flicker.</summary>
    public HashSet<int> Flickering { get; private init; } = [];

    public bool IsOccupied(Block block) => Reports[block.Slot] is CircuitChanged { Occupied: true };

    public Movement? HolderOf(Block block) => Holders[block.Slot];

    public LineState Copy()
    {
        var copies = Moving.ToDictionary(movement => movement, movement => movement.Copy());
        return new(0)
        {
            Reports = [.. Reports],
            Holders = Array.ConvertAll(Holders, holder => holder is null ? null : copies[holder]),
            Flickering = [.. Flickering],
            Moving = [.. Moving.Select(movement => copies[movement])],
        };
    }
}
