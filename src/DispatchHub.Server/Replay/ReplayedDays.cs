using DispatchHub.Core.Accounts;
using DispatchHub.Core.Railways;
using DispatchHub.Server.Ledgers;

namespace DispatchHub.Server.Replay;

/// <summary>One service date of a replay. <paramref name="Sources"/> holds every event in its scope, and some beside it.</summary>
internal sealed record ReplayedDay(DayAccount Account, IReadOnlyList<NumberedEvents> Sources, Exception? CoreFault)
{
    /// <summary>The lines of the events that the account could not use.</summary>
    public IEnumerable<(long Line, string Reason)> UnusedLines()
    {
        var reasons = Account.Unused.DistinctBy(unused => unused.Id).ToDictionary(unused => unused.Id, unused => unused.Reason);
        foreach (var (events, lines) in reasons.Count > 0 ? Sources : [])
        {
            for (var i = 0; i < events.Length; i++)
            {
                if (reasons.TryGetValue(events[i].Id, out var reason))
                    yield return (lines[i], reason);
            }
        }
    }
}

/// <summary>Reckons the dates of a spool side by side, and gives them in order.</summary>
internal static class ReplayedDays
{
    /// <summary>Each date in work holds its events, so more cores than this would buy little time with much memory.</summary>
    private const int MaxAtOnce = 4;

    public static IEnumerable<ReplayedDay> From(Spool spool, RailwayHistory history)
    {
        var ahead = new Queue<Bin>(spool.Finish());
        var inReach = new List<(Bin Bin, Lazy<NumberedEvents> Events)>();
        var inWork = new Queue<Task<ReplayedDay>>();
        foreach (var date in new ServiceDates(history).WithNeighbours(spool.Dates))
        {
            while (ahead.TryPeek(out var next) && next.First <= date)
                inReach.Add((ahead.Dequeue(), new(() => spool.Read(next))));
            inReach.RemoveAll(each => each.Bin.Last < date);

            var sources = inReach.ConvertAll(each => each.Events);
            inWork.Enqueue(Task.Run(() => Reckon(history, date, sources.ConvertAll(source => source.Value))));
            if (inWork.Count > Math.Min(Environment.ProcessorCount, MaxAtOnce))
                yield return inWork.Dequeue().GetAwaiter().GetResult();
        }

        while (inWork.TryDequeue(out var day))
            yield return day.GetAwaiter().GetResult();
    }

    private static ReplayedDay Reckon(RailwayHistory history, LocalDate date, List<NumberedEvents> sources)
    {
        Exception? fault = null;
        var day = new GuardedDay(history, date, (_, thrown) => fault = thrown);
        foreach (var source in sources)
            day.AddRange(source.Events);
        return new(day.Reckon(), sources, fault);
    }
}
