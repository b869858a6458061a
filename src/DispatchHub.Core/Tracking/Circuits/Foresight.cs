namespace DispatchHub.Core.Tracking.Circuits;

/// <summary>
/// Walks an area's reports, and tells what each circuit and signal reports next. It sees no further than <see cref="Reach"/>,
/// so a new event can change only what was decided that long before it.
/// </summary>
internal sealed class Foresight
{
    /// <summary>Enough for a long train to draw its tail over a joint at walking pace.</summary>
    public static readonly Duration Reach = Duration.FromMinutes(5);

    /// <summary>A circuit that is clear for no longer than this has only lost the shunt.</summary>
    private static readonly Duration Flicker = Duration.FromSeconds(6);

    private const int None = int.MaxValue;

    private readonly List<Report> log;
    private readonly int start;

    /// <summary>For each report from the start on, the index of the next on its slot.</summary>
    private readonly int[] followers;

    /// <summary>By slot: the index of its next report.</summary>
    private readonly int[] upcoming;

    private int inSight;

    public Foresight(Area area, List<Report> log, int start)
    {
        (this.log, this.start, inSight) = (log, start, start);
        (followers, upcoming) = (new int[log.Count - start], new int[area.Slots]);
        Array.Fill(upcoming, None);
        for (var i = log.Count - 1; i >= start; i--)
        {
            if (log[i] is { Shows: not Showing.Number, Slot: var slot })
                (followers[i - start], upcoming[slot]) = (upcoming[slot], i);
        }
    }

    public Instant Now { get; private set; }

    /// <summary>Moves on to the report with this index, and gives it.</summary>
    public Report Step(int index)
    {
        var report = log[index];
        Now = report.Time;
        if (report.Shows != Showing.Number)
            upcoming[report.Slot] = After(index);

        // Nothing is decided at a signal's report.
        if (report.Shows is not (Showing.Stop or Showing.Proceed))
        {
            for (var limit = Now + Reach; inSight < log.Count && log[inSight].Time <= limit;)
                inSight++;
        }

        return report;
    }

    public Report Next(int slot) => Visible(upcoming[slot]);

    /// <summary>Whether the circuit that has just cleared is at once occupied again.</summary>
    public bool IsSoonOccupied(Block block) => Next(block.Slot) is { Shows: Showing.Occupied } again && again.Time - Now <= Flicker;

    /// <summary>When the circuit will really clear; null if its next real report is another occupation, or is out of sight.</summary>
    public Instant? Clears(Block block) => ClearsFrom(upcoming[block.Slot]);

    /// <summary>When the circuit will really clear after its next occupation.</summary>
    public Instant? ClearsAgain(Block block) => ClearsFrom(After(upcoming[block.Slot]));

    public bool IsEnteredBy(Block block, Instant time) => Next(block.Slot) is { Shows: Showing.Occupied } entry && entry.Time <= time;

    /// <summary>Whether the circuit beyond any of these joints is.</summary>
    public bool IsEnteredBy(ReadOnlySpan<Joint> joints, Instant time)
    {
        foreach (var joint in joints)
        {
            if (IsEnteredBy(joint.Far, time))
                return true;
        }

        return false;
    }

    private Instant? ClearsFrom(int index)
    {
        for (; Visible(index) is { Shows: Showing.Clear } clear; index = After(After(index)))
        {
            if (Visible(After(index)) is not { Shows: Showing.Occupied } again || again.Time - clear.Time > Flicker)
                return clear.Time;
        }

        return null;
    }

    private int After(int index) => followers[index - start];

    private Report Visible(int index) => index < inSight ? log[index] : default;
}
