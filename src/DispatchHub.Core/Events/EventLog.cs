using System.Runtime.InteropServices;

namespace DispatchHub.Core.Events;

internal static class EventLog
{
    public static EventLog<T> Of<T>()
        where T : RailEvent => new(e => e);
}

/// <summary>A set of events in the one order in which they are folded. They may be added in any order, with repeats.</summary>
/// <typeparam name="T">An event, or something that carries one.</typeparam>
internal sealed class EventLog<T>(Func<T, RailEvent> eventOf)
{
    private readonly List<T> items = [];
    private int settled;

    /// <summary>In order and without repeats once <see cref="Settle"/> has run.</summary>
    public List<T> Items => items;

    public void Add(T item) => items.Add(item);

    /// <summary>Puts what was added into place, and gives the time of the earliest addition; null if there was none.</summary>
    public Instant? Settle()
    {
        if (settled == items.Count)
            return null;

        var earliest = TimeAt(settled);
        for (var i = settled + 1; i < items.Count; i++)
            earliest = Instant.Min(earliest, TimeAt(i));
        while (settled > 0 && TimeAt(settled - 1) >= earliest)
            settled--;

        settled += Sort(CollectionsMarshal.AsSpan(items)[settled..]);
        items.RemoveRange(settled, items.Count - settled);
        return earliest;
    }

    private Instant TimeAt(int index) => eventOf(items[index]).Time;

    /// <summary>
    /// By times that lie side by side in memory, which is several times faster; only ties need the events themselves. Gives how many
    /// are left at the start, without the repeats.
    /// </summary>
    private int Sort(Span<T> unsorted)
    {
        var (ticks, inOrder) = (new long[unsorted.Length], true);
        for (var i = 0; i < ticks.Length; i++)
        {
            ticks[i] = eventOf(unsorted[i]).Time.ToUnixTimeTicks();
            inOrder &= i == 0 || ticks[i - 1] <= ticks[i];
        }

        if (!inOrder)
            ticks.AsSpan().Sort(unsorted);

        var (kept, compare) = (0, (Comparison<T>)Compare);
        for (var (first, next) = (0, 1); first < ticks.Length; first = next++)
        {
            while (next < ticks.Length && ticks[next] == ticks[first])
                next++;
            unsorted[first..next].Sort(compare);
            for (var i = first; i < next; i++)
            {
                if (i == first || Compare(unsorted[kept - 1], unsorted[i]) != 0)
                    unsorted[kept++] = unsorted[i];
            }
        }

        return kept;
    }

    /// <summary>Two events that share an identity and say different things both count, in the order of what they say.</summary>
    private int Compare(T first, T second)
    {
        var (a, b) = (eventOf(first), eventOf(second));
        return EventId.Compare(a.Id, b.Id) is not 0 and var order ? order
            : a.Equals(b) ? 0
            : string.CompareOrdinal(Content(a), Content(b));
    }

    private static string Content(RailEvent e) => e switch
    {
        CauseGiven given => given + string.Concat(given.Shares),
        RulingMade ruling => ruling + string.Concat(ruling.Shares),
        ExtraAdded extra => extra + string.Concat(extra.Stops),
        _ => e.ToString(),
    };
}
