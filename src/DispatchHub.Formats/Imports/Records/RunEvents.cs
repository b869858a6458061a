using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;

namespace DispatchHub.Formats.Imports.Records;

/// <summary>What happened to one recorded run, as events that have yet to get their device and seq.</summary>
/// <param name="lastHeard">The source's last actual time. Nothing in it can have been known later.</param>
internal sealed class RunEvents(RecordedRun run, Instant? lastHeard, ImportLog log)
{
    private readonly IReadOnlyList<Passage> passages = run.Passages;
    private readonly int[] calls = run.CallIndexes();

    private readonly ILookup<string, int> callsAt =
        run.Passages.Zip(run.CallIndexes(), (passage, call) => (passage.Station, Call: call))
            .Distinct()
            .ToLookup(at => at.Station, at => at.Call);

    private IEnumerable<int> Indexes => Enumerable.Range(0, passages.Count);

    public IEnumerable<RailEvent> All() => [.. Cancellations(), .. Times(), .. Causes()];

    /// <summary>A pass is reported as its two times, since they may differ.</summary>
    private IEnumerable<RailEvent> Times() =>
        from at in Indexes
        let passage = passages[at]
        where passage.Actual is not null
        let kind = passage.Side == Sides.Arrival ? TimingKind.Arrival : TimingKind.Departure
        select new TimeReported(Id(at), run.Train, passage.Station, kind) { Track = passage.Track, Visit = Visit(at) };

    private IEnumerable<RailEvent> Cancellations()
    {
        foreach (var first in Indexes.Where(at => passages[at].Cancelled && (at == 0 || !passages[at - 1].Cancelled)))
        {
            var last = Indexes.Skip(first).TakeWhile(at => passages[at].Cancelled).Last();
            if (last - first + 1 == passages.Count)
                yield return new RunCancelled(Id(first), run.Train);
            else if (calls[first] == calls[last])
                log.Count(
                    "Cancelled stops left as planned, since the train still runs through", $"{run.Train} at {passages[first].Station}");
            else
                yield return new RunCancelled(Id(first), run.Train, passages[first].Station, passages[last].Station)
                {
                    FromVisit = Visit(first),
                    ToVisit = Visit(last),
                };
        }
    }

    private IEnumerable<RailEvent> Causes() =>
        from at in Indexes
        where passages[at].Cause is not null
        group passages[at].Cause!.Value by EndOfStep(at) into step
        let start = StartOfStep(step.Key)
        let behind = start is null && passages[0].Side == Sides.Arrival ? null : passages[start ?? 0].Station
        select new CauseGiven(Id(step.Key), run.Train, behind, passages[step.Key].Station, [new CauseShare(step.First().Id)])
        {
            Visit = Visit(step.Key),
            Note = string.Join("; ", step.Select(cause => cause.Note).Distinct().Take(10)),
        };

    /// <summary>
    /// A cause belongs to the step that ends at its time, or at the next known one. Sources round lateness where we cut it, so
    /// if nothing was lost there, it goes to a neighbouring step that has a loss and no cause of its own.
    /// </summary>
    private int EndOfStep(int at)
    {
        var end = Indexes.Skip(at).FirstOrDefault(IsTimed, at);
        int?[] neighbours = [StartOfStep(end), Indexes.Skip(end + 1).Where(IsTimed).Cast<int?>().FirstOrDefault()];
        return !IsTimed(end) || Loss(end) > 0
            ? end
            : neighbours.OfType<int>()
                .Where(other => Loss(other) > 0 && passages[other].Cause is null)
                .OrderByDescending(Loss)
                .FirstOrDefault(end);
    }

    private int? StartOfStep(int end) =>
        IsTimed(end) ? Indexes.Take(end).Where(IsTimed).Cast<int?>().LastOrDefault() : end > 0 ? end - 1 : null;

    private bool IsTimed(int at) => passages[at] is { Planned: not null, Actual: not null };

    private int Loss(int end) => Lateness(end) - (StartOfStep(end) is { } start ? Lateness(start) : 0);

    private int Lateness(int at) => (int)Math.Max(0, (passages[at].Actual - passages[at].Planned)!.Value.TotalMinutes);

    /// <summary>Null where the run calls at the station only once.</summary>
    private int? Visit(int at) =>
        callsAt[passages[at].Station] is var visits && visits.Count() > 1 ? visits.Count(call => call <= calls[at]) : null;

    private EventId Id(int at) =>
        new("", 0, passages[at].Actual ?? Instant.Min(passages[at].Planned ?? passages[0].Planned!.Value, lastHeard ?? Instant.MaxValue));
}
