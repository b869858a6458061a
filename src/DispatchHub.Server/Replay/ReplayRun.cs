using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Events;
using DispatchHub.Reports.Results;
using DispatchHub.Server.Ledgers;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Server.Replay;

/// <summary>Turns one events file into the result files: first it sorts the events by date, then it goes through the dates.</summary>
internal sealed class ReplayRun(RailwayHistory history, string folder) : IDisposable
{
    /// <summary><c>rejected.csv</c> is in the order of the lines, unless there are more than this.</summary>
    private const int MaxSortedRejects = 100_000;

    private readonly List<(long Line, string Reason)> rejects = [];
    private readonly Spool spool = new(new ServiceDates(history), Directory.CreateDirectory(folder).FullName);
    private ResultFolder? results;

    public long Events => spool.Count;

    public long Rejected { get; private set; }

    /// <summary>Not made before they are needed, so that a mistyped file name leaves earlier results alone.</summary>
    private ResultFolder Results => results ??= new(folder);

    public void Read(IEnumerable<EventLine> lines, Instant now)
    {
        var latest = now + RailEvent.ClockTolerance;
        foreach (var (line, (raw, e, reason)) in lines)
        {
            if (e is not null && e.Time <= latest)
                spool.Add(line, e, raw.Span);
            else
                Refuse(line, reason ?? Reject.ClockFault(e!));
        }
    }

    /// <param name="written">Told of each service date in order, for whatever else is made from the days.</param>
    public void Write(Action<ReplayedDay> written)
    {
        foreach (var day in ReplayedDays.From(spool, history))
        {
            Results.Add(day.Account);
            foreach (var (line, reason) in day.UnusedLines())
                Refuse(line, reason);
            written(day);
        }

        FlushRejects();
        Results.Finish();
    }

    public void Dispose()
    {
        spool.Dispose();
        results?.Dispose();
    }

    private void Refuse(long line, string reason)
    {
        Rejected++;
        rejects.Add((line, reason));
        if (rejects.Count == MaxSortedRejects)
            FlushRejects();
    }

    private void FlushRejects()
    {
        foreach (var (line, reason) in rejects.OrderBy(reject => reject.Line))
            Results.Reject(line, reason);
        rejects.Clear();
    }
}
