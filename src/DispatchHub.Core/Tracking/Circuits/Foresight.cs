using DispatchHub.Core.Events;

namespace DispatchHub.Core.Tracking.Circuits;

/// <summary>
/// Walks an area's events, and tells what each circuit and signal reports next. It sees no further than <see cref="Reach"/>,
/// so a new event can change only what was decided that long before it.
/// </summary>
internal sealed class Foresight
{
    /// <summary>Enough for a long train to draw its tail over a joint at walking pace.</summary>
    public static readonly Duration Reach = Duration.FromMinutes(5);

    /// <summary>A circuit that is clear for no longer than this has only lost the shunt.</summary>
    private static readonly Duration Flicker = Duration.FromSeconds(6);

    private const int None = -1;

    private readonly List<RailEvent> events;
    private readonly int start;
    private readonly (int Slot, int Next)[] links;
    private readonly int[] upcoming;
    private int inSight;

    public Foresight(TrackLayout layout, Area area, List<RailEvent> events, int start)
    {
        (this.events, this.start) = (events, start);
        links = new (int, int)[events.Count - start];
        upcoming = new int[area.Slots];
        Array.Fill(upcoming, None);
        for (var i = links.Length - 1; i >= 0; i--)
        {
            var slot = events[start + i] switch
            {
                CircuitChanged circuit => layout.FindBlock(circuit.Circuit)!.Slot,
                SignalChanged signal => layout.FindSignal(signal.Signal)!.Value.Slot,
                _ => None,
            };
            links[i] = (slot, slot == None ? None : upcoming[slot]);
            if (slot != None)
                upcoming[slot] = i;
        }
    }

    public Instant Now { get; private set; }

    /// <summary>Moves on to the event with this index, and gives the slot that it reports on.</summary>
    public int Step(int index)
    {
        Now = events[index].Time;
        for (var limit = Now + Reach; inSight < links.Length && events[start + inSight].Time <= limit;)
            inSight++;

        var (slot, next) = links[index - start];
        if (slot != None)
            upcoming[slot] = next;
        return slot;
    }

    public RailEvent? Next(int slot) => Visible(upcoming[slot]);

    /// <summary>Whether the circuit that has just cleared is at once occupied again.</summary>
    public bool IsSoonOccupied(Block block) => Next(block.Slot) is CircuitChanged { Occupied: true } again && again.Time - Now <= Flicker;

    /// <summary>When the circuit will really clear; null if its next real report is another occupation, or is out of sight.</summary>
    public Instant? Clears(Block block) => ClearsFrom(upcoming[block.Slot]);

    /// <summary>When the circuit will really clear after its next occupation.</summary>
    public Instant? ClearsAgain(Block block) => ClearsFrom(links[upcoming[block.Slot]].Next);

    public bool IsEnteredBy(Block block, Instant time) => Next(block.Slot) is CircuitChanged { Occupied: true } entry && entry.Time <= time;

    private Instant? ClearsFrom(int link)
    {
        for (var i = link; Visible(i) is CircuitChanged { Occupied: false } clear; i = links[links[i].Next].Next)
        {
            if (Visible(links[i].Next) is not CircuitChanged { Occupied: true } again || again.Time - clear.Time > Flicker)
                return clear.Time;
        }

        return null;
    }

    private RailEvent? Visible(int link) => link != None && link < inSight ? events[start + link] : null;
}
