using DispatchHub.Core.Events;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Server.Ledgers;

/// <summary>The dates that have events. The journal is asked once, and after that each commit adds its own.</summary>
internal sealed class RecordedDates(DaySource source)
{
    private readonly Lock gate = new();
    private readonly Lock reading = new();
    private readonly Dictionary<LocalDate, Instant> firstEvents = [];
    private readonly HashSet<LocalDate> named = [];
    private bool isRead;

    /// <summary>From one date's first event to its end. Nearly every event lies in the span of the one before it.</summary>
    private Interval covered;

    public void Add(RailEvent[] commit)
    {
        lock (gate)
        {
            foreach (var e in commit)
            {
                Add(e.Time);
                if (e.Date is { } date)
                    named.Add(date);
            }
        }
    }

    /// <summary>In order. An event that is dated in the future makes no date before its time.</summary>
    public IReadOnlyList<LocalDate> AsOf(Instant now)
    {
        ReadOnce();
        var latest = now + RailEvent.ClockTolerance;
        var tomorrow = source.Dates.DateOf(latest).PlusDays(1);
        lock (gate)
        {
            var happened = firstEvents.Where(date => date.Value <= latest).Select(date => date.Key);
            return [.. happened.Union(named.Where(date => date <= tomorrow)).Order()];
        }
    }

    private void ReadOnce()
    {
        lock (reading)
        {
            if (isRead)
                return;
            var extent = source.File.Extent();
            lock (gate)
            {
                foreach (var time in extent.Spans.SelectMany(span => new[] { span.Earliest, span.Latest }))
                    Add(time);
                named.UnionWith(extent.NamedDates);
            }

            isRead = true;
        }
    }

    private void Add(Instant time)
    {
        if (covered.Contains(time))
            return;
        var date = source.Dates.DateOf(time);
        var first = firstEvents[date] = Instant.Min(time, firstEvents.GetValueOrDefault(date, Instant.MaxValue));
        covered = new(first, date.PlusDays(1).AtStartOfDayInZone(source.History.At(time).Zone).ToInstant());
    }
}
