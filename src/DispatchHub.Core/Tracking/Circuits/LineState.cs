namespace DispatchHub.Core.Tracking.Circuits;

/// <summary>What the tracker knows of one area at one moment. A copy of it is a checkpoint.</summary>
/// <param name="log">The area's reports. Those that are behind this state keep their places.</param>
internal sealed class LineState(Area area, List<Report> log)
{
    /// <summary>By slot: how long the log was at the last report of each circuit and signal, less the flickers.</summary>
    private readonly int[] reported = new int[area.Slots];

    /// <summary>By slot: the movement on each circuit, or the dark one that was last seen there.</summary>
    private readonly Movement?[] holders = new Movement?[area.Blocks.Count];

    public List<Movement> Moving { get; } = [];

    /// <summary>The slots whose next "occupied" only ends a flicker.</summary>
    public HashSet<int> Flickering { get; } = [];

    public Report LastOn(int slot) => reported[slot] is > 0 and var length ? log[length - 1] : default;

    /// <summary>Takes the report with this index as the last on its slot.</summary>
    public void Accept(int index) => reported[log[index].Slot] = index + 1;

    public bool IsOccupied(Block block) => LastOn(block.Slot).Shows == Showing.Occupied;

    public Movement? HolderOf(Block block) => holders[block.Slot];

    public void Hold(Block block, Movement? movement) => holders[block.Slot] = movement;

    public IEnumerable<Block> HeldBy(Movement movement)
    {
        for (var i = movement.Rear; i < movement.Passages.Count; i++)
        {
            if (movement.Passages[i].Block is var block && HolderOf(block) == movement)
                yield return block;
        }
    }

    public LineState Copy()
    {
        var copy = new LineState(area, log);
        reported.CopyTo(copy.reported, 0);
        copy.Flickering.UnionWith(Flickering);
        copy.Moving.Capacity = Moving.Capacity;
        foreach (var movement in Moving)
        {
            var twin = movement.Copy();
            copy.Moving.Add(twin);
            foreach (var block in HeldBy(movement))
                copy.Hold(block, twin);
        }

        return copy;
    }
}
