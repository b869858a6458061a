using System.Runtime.InteropServices;

namespace DispatchHub.Core.Events;

/// <summary>A set of events in the one order in which they are folded. They may be added in any order, with repeats.</summary>
internal sealed class EventLog<T>
    where T : RailEvent
{
    private readonly List<T> events = [];
    private int settled;

    /// <summary>In order and without repeats once <see cref="Settle"/> has run.</summary>
    public List<T> Events => events;

    public void Add(T e) => events.Add(e);

    /// <summary>Puts what was added into place, and gives the time of the earliest addition; null if there was none.</summary>
    public Instant? Settle()
    {
        if (settled == events.Count)
            return null;

        var earliest = events[settled].Time;
        var inOrder = true;
        for (var i = Math.Max(settled, 1); i < events.Count; i++)
        {
            inOrder = inOrder && Compare(events[i - 1], events[i]) < 0;
            earliest = Instant.Min(earliest, events[i].Time);
        }

        if (!inOrder)
            SortFrom(earliest);
        settled = events.Count;
        return earliest;
    }

    /// <summary>By times that lie side by side in memory, which is several times faster; only ties need the events themselves.</summary>
    private static void Sort(Span<T> events)
    {
        var (ticks, inOrder) = (new long[events.Length], true);
        for (var i = 0; i < ticks.Length; i++)
        {
            ticks[i] = events[i].Time.ToUnixTimeTicks();
            inOrder &= i == 0 || ticks[i - 1] <= ticks[i];
        }

        if (!inOrder)
            ticks.AsSpan().Sort(events);
        for (var (first, next) = (0, 1); first < ticks.Length; first = next++)
        {
            while (next < ticks.Length && ticks[next] == ticks[first])
                next++;
            events[first..next].Sort(Compare);
        }
    }

    private void SortFrom(Instant earliest)
    {
        var start = settled;
        while (start > 0 && events[start - 1].Time >= earliest)
            start--;
        Sort(CollectionsMarshal.AsSpan(events)[start..]);

        var kept = start + 1;
        for (var i = kept; i < events.Count; i++)
        {
            if (Compare(events[kept - 1], events[i]) != 0)
                events[kept++] = events[i];
        }

        events.RemoveRange(kept, events.Count - kept);
    }

    /// <summary>Two events that share an identity and say different things both count, in the order of what they say.</summary>
    private static int Compare(T a, T b) =>
        EventId.Compare(a.Id, b.Id) is not 0 and var order ? order
        : a.Equals(b) ? 0
        : string.CompareOrdinal(Content(a), Content(b));

    private static string Content(RailEvent e) => e switch
    {
        CauseGiven given => given + string.Concat(given.Shares),
        RulingMade ruling => ruling + string.Concat(ruling.Shares),
        ExtraAdded extra => extra + string.Concat(extra.Stops),
        _ => e.ToString(),
    };
}
