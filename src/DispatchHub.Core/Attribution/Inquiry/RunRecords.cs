using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking;

namespace DispatchHub.Core.Attribution.Inquiry;

/// <summary>The recorded runs, their traces and their use of the track. It remembers what each inquiry has read of them.</summary>
/// <param name="outdated">Told of each inquiry that has read something that is no longer so.</param>
internal sealed class RunRecords(Railway railway, Action<Onward> outdated)
{
    private readonly Dictionary<RunId, (Run Run, IReadOnlyList<Trace> Traces)> records = [];
    private readonly TrackBook book = new(railway);
    private readonly Glances<(string From, string To)> atTheTrack = new();
    private readonly Glances<RunId> atTraces = new();

    public IEnumerable<RunId> Ids => records.Keys;

    public Run? Find(RunId id) => records.GetValueOrDefault(id).Run;

    public bool IsSingleTrack(string from, string to) => book.IsSingleTrack(from, to);

    /// <inheritdoc cref="TrackBook.Running"/>
    public IEnumerable<Hold> Running(Onward asker, string from, string to, Instant start, Instant end)
    {
        atTheTrack.Add(asker, (from, to), start, end);
        return book.Running(from, to, start, end);
    }

    /// <summary>The asker may rely on what they show between the two times.</summary>
    public IReadOnlyList<Trace> TracesOf(Onward asker, RunId run, Instant start, Instant end)
    {
        atTraces.Add(asker, run, start, end);
        return records[run].Traces;
    }

    /// <param name="amended">Whether its plan or its entries may have changed.</param>
    public void Put(Run run, IReadOnlyList<Trace> traces, bool amended)
    {
        var (before, tracedBefore) = records.GetValueOrDefault(run.Id);
        if (tracedBefore != traces && atTraces.IsWatched(run.Id))
            atTraces.Disturb(run.Id, Trace.Diverge(tracedBefore ?? [], traces), Instant.MaxValue, outdated);

        // Mostly the train has only moved on between two stations.
        var retimed = amended || before is null ? (0, Instant.MinValue) : FirstRetimed(before, run);
        records[run.Id] = (retimed is null ? run with { Calls = before!.Calls } : run, traces);
        if (retimed is not var (call, time))
            return;

        // An inquiry into a stay also looks at the track of the next call.
        outdated(new(run.Id, call - 1));
        Book(run.Id, TrackBook.AsRun(run), time);
    }

    public void Remove(RunId id)
    {
        records.Remove(id);
        outdated(new(id));
        atTraces.Disturb(id, Instant.MinValue, Instant.MaxValue, outdated);
        Book(id, [], Instant.MinValue);
    }

    /// <summary>The first call that differs, and the earliest actual time that only one of the two has; null if none differs.</summary>
    private static (int Call, Instant Time)? FirstRetimed(Run a, Run b)
    {
        static Instant Differing(ActualTime? x, ActualTime? y) =>
            x == y ? Instant.MaxValue : Instant.Min(x?.At ?? Instant.MaxValue, y?.At ?? Instant.MaxValue);

        (int Call, Instant Time)? first = null;
        for (var i = 0; i < a.Calls.Count; i++)
        {
            var (x, y) = (a.Calls[i], b.Calls[i]);
            if (x == y)
                continue;
            var time = Instant.Min(Differing(x.Arrival, y.Arrival), Differing(x.Departure, y.Departure));
            first = (first?.Call ?? i, Instant.Min(time, first?.Time ?? time));
        }

        return first;
    }

    /// <summary>A hold that stays as it was is news too if it reaches to a time that has changed, since that is its evidence.</summary>
    private void Book(RunId id, IEnumerable<Stay> stays, Instant retimed)
    {
        var before = book.HoldsOf(id);
        book.Book(id, stays);
        var after = book.HoldsOf(id);

        var same = before.Zip(after).TakeWhile(pair => pair.First == pair.Second && pair.First.End < retimed).Count();
        foreach (var hold in before.Skip(same).Concat(after.Skip(same)))
            atTheTrack.Disturb((hold.From, hold.To), hold.Start, hold.End, outdated);
    }
}
