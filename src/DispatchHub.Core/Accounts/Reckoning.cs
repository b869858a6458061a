using DispatchHub.Core.Attribution;
using DispatchHub.Core.Attribution.Inquiry;
using DispatchHub.Core.Events;
using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking;

namespace DispatchHub.Core.Accounts;

/// <summary>
/// The way from events to one date's runs under one version of the railway: entries to a plan, telemetry to traces, traces to
/// recorded runs, and those to losses. Each stage keeps its results until something that they rest on changes.
/// </summary>
internal sealed class Reckoning(Railway railway, LocalDate date, Interval span)
{
    private readonly EventLog<Entry> entries = new();
    private readonly List<RailEvent> telemetry = [];
    private readonly Dictionary<RunId, Run> recorded = [];
    private readonly Dictionary<RunId, RunInquiry> inquiries = [];
    private readonly Dictionary<RunId, Judged> judged = [];
    private readonly TrackBook book = new(railway);
    private Tracker tracker = new(railway);
    private Desk desk = new(railway, [], span);
    private List<Run>? planned;

    private Scene Scene => new(railway, desk.Conditions, book, id => recorded[id], tracker.TracesOf);

    public void Add(RailEvent e)
    {
        if (e is Entry entry)
        {
            entries.Add(entry);
            return;
        }

        telemetry.Add(e);
        if (desk.Withdrawn.Count == 0 || !desk.Withdrawn.ContainsKey(e.Id))
            tracker.Add(e);
    }

    public DayAccount Reckon()
    {
        Update();
        planned ??= [.. desk.Plan.On(date).OrderBy(run => run.PlannedStart).ThenBy(run => run.Id.Train, StringComparer.Ordinal)];
        var unnumbered = tracker.Unnumbered.Where(movement => railway.Settings.DateOf(movement.At) == date);
        var refused = desk.Refused.Concat(tracker.Refused)
            .Where(item => (item.Event.Date ?? railway.Settings.DateOf(item.Event.Time)) == date);
        return new(date, railway, planned.ConvertAll(Judge))
        {
            Horizon = Instant.Min(tracker.Horizon, span.End),
            Conditions = desk.Conditions,
            Acknowledgements = desk.Acknowledgements,
            Unnumbered = [.. unnumbered.OrderBy(movement => movement.At).ThenBy(movement => movement.Circuit, StringComparer.Ordinal)],
            Unused = [.. refused.Select(item => new UnusedEvent(item.Event.Id, item.Reason)).Distinct().Order(UnusedEvent.InTimeOrder)],
        };
    }

    public TrackPicture Picture(string? line)
    {
        Update();
        return tracker.Picture(line);
    }

    private void Update()
    {
        var stale = new HashSet<RunId>();
        if (entries.Settle() is not null)
        {
            ReadTheDesk();
            stale.UnionWith(recorded.Keys.Concat(desk.Plan.Mentioned));
        }

        stale.UnionWith(tracker.Update(desk.Plan));
        if (stale.Count == 0)
            return;

        // A train that runs coupled takes its times from the leader, so the leader is recorded first.
        stale.UnionWith(desk.Plan.Mentioned.Where(id =>
            desk.Plan[id]!.Coupling is { } coupling && stale.Contains(coupling.Behind)).ToList());
        var changedFrom = stale.OrderBy(id => desk.Plan[id]?.Coupling is not null).Min(Record);
        foreach (var (id, _) in inquiries.Where(item => item.Value.LookedUntil >= changedFrom || stale.Contains(item.Key)))
            inquiries.Remove(id);
    }

    private void ReadTheDesk()
    {
        var before = desk.Withdrawn;
        (desk, planned) = (new(railway, entries.Events, span), null);
        inquiries.Clear();
        if (before.Count + desk.Withdrawn.Count == 0
            || !telemetry.Exists(e => before.ContainsKey(e.Id) != desk.Withdrawn.ContainsKey(e.Id)))
            return;

        tracker = new(railway);
        foreach (var e in telemetry.Where(e => !desk.Withdrawn.ContainsKey(e.Id)))
            tracker.Add(e);
    }

    /// <summary>Gives the earliest time at which the run's use of the track has changed.</summary>
    private Instant Record(RunId id)
    {
        var before = book.HoldsOf(id);
        if (desk.Plan[id] is { } plan && plan.Id == id)
        {
            var leader = plan.Coupling is { } coupling && desk.Plan[coupling.Behind]?.Coupling is null
                ? recorded.GetValueOrDefault(coupling.Behind)
                : null;
            recorded[id] = RunRecorder.Record(plan, tracker.TracesOf(id), desk.Plan.HistoryOf(id), leader);
            book.Book(id, TrackBook.AsRun(recorded[id]));
        }
        else
        {
            recorded.Remove(id);
            book.Release(id);
        }

        var after = book.HoldsOf(id);
        var same = before.Zip(after).TakeWhile(pair => pair.First == pair.Second).Count();
        return before.Skip(same).Concat(after.Skip(same)).Select(hold => hold.Start).Append(Instant.MaxValue).Min();
    }

    private RunInquiry? InquiryInto(RunId id) =>
        inquiries.TryGetValue(id, out var inquiry) ? inquiry
        : recorded.TryGetValue(id, out var run) ? inquiries[id] = new(run, Scene, desk.Detectors)
        : null;

    private Run Judge(Run plan)
    {
        var last = judged.GetValueOrDefault(plan.Id);
        if (last is not null && last.Plan == (object)plan && last.Consulted.All(item => item.Value == InquiryInto(item.Key)))
            return last.Run;

        var consulted = new Dictionary<RunId, RunInquiry?>();
        var knockOn = new KnockOn(railway.Causes, id => consulted[id] = InquiryInto(id));
        var run = (consulted[plan.Id] = InquiryInto(plan.Id)) is not { } inquiry ? plan : inquiry.Run with
        {
            // While trains are coupled they count as one, and the leader answers for both.
            Losses = [.. inquiry.Findings.Where(finding => !finding.Rise.IsCoupled).Select(knockOn.LossOf)],
            IdleCauses = inquiry.IdleCauses,
        };
        return (judged[plan.Id] = new(plan, last is not null && RunLikeness.Same(last.Run, run) ? last.Run : run, consulted)).Run;
    }

    /// <summary>A run with its losses, good for as long as the inquiries that it consulted stand.</summary>
    private sealed record Judged(Run Plan, Run Run, Dictionary<RunId, RunInquiry?> Consulted);
}
