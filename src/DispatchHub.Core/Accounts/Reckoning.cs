using DispatchHub.Core.Attribution;
using DispatchHub.Core.Attribution.Inquiry;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking;

namespace DispatchHub.Core.Accounts;

/// <summary>
/// The way from events to one date's runs under one version of the railway: entries to a plan, telemetry to traces, traces to
/// recorded runs, and those to losses. Each stage keeps its results until something that they rest on changes.
/// </summary>
internal sealed class Reckoning
{
    private readonly Railway railway;
    private readonly LocalDate date;
    private readonly Interval span;
    private readonly PlannedRuns timetable;
    private readonly Dawn dawn;
    private readonly RunRecords records;
    private readonly Judgements judgements;
    private readonly EventLog<Entry> entries = EventLog.Of<Entry>();
    private IReadOnlyList<UnnumberedMovement> unnumbered = [];
    private List<RailEvent> withdrawn = [];
    private Tracker tracker;
    private Desk desk;
    private bool isListed;

    public Reckoning(Railway railway, LocalDate date, Interval span)
    {
        (this.railway, this.date, this.span) = (railway, date, span);
        (timetable, tracker) = (new(railway), new(railway));
        dawn = new(timetable, date);
        judgements = new(railway.Causes, id => records!.Find(id), Inquire);
        records = new(railway, judgements.Reopen);
        desk = new(timetable, [], span, earlier: null);
    }

    private IEnumerable<RailEvent> Telemetry => tracker.Events.Concat(withdrawn);

    public void Add(RailEvent e)
    {
        if (e is Entry entry)
        {
            entries.Add(entry);
            return;
        }

        dawn.See(e);
        if (desk.Withdrawn.Count > 0 && desk.Withdrawn.ContainsKey(e.Id))
            withdrawn.Add(e);
        else
            tracker.Add(e);
    }

    public DayAccount Reckon()
    {
        Update();
        if (!isListed)
            judgements.List([.. desk.Plan.On(date).InPlannedOrder()]);
        isListed = true;

        // The list stays the same object while it says the same, which spares those who draw it.
        var movements = tracker.Unnumbered.Where(movement => railway.Settings.DateOf(movement.At) == date)
            .OrderBy(movement => movement.At).ThenBy(movement => movement.Circuit, StringComparer.Ordinal).ToList();
        unnumbered = movements.SequenceEqual(unnumbered) ? unnumbered : movements;
        var refused = desk.Refused.Concat(tracker.Refused)
            .Where(item => (item.Event.Date ?? railway.Settings.DateOf(item.Event.Time)) == date);
        return new(date, railway, judgements.Runs())
        {
            Horizon = Instant.Min(tracker.Horizon, span.End),
            Conditions = desk.Conditions,
            Acknowledgements = desk.Acknowledgements,
            Unnumbered = unnumbered,
            Unused = [.. refused.Select(item => new UnusedEvent(item.Event.Id, item.Reason)).Distinct().Order(UnusedEvent.InTimeOrder)],
        };
    }

    public TrackPicture Picture()
    {
        dawn.Come();
        Update();
        return tracker.Picture();
    }

    private void Update()
    {
        var before = desk;
        desk = entries.Settle() is null ? desk : new(timetable, entries.Items, span, before);
        var change = desk.Plan == before.Plan ? null : new PlanChange(before.Plan, desk.Plan);
        isListed &= change is not { Numbers.Count: > 0 };

        HashSet<RunId> stale = [.. change?.Runs ?? []];
        if (WithdrawsOtherTelemetry(before))
        {
            stale.UnionWith(records.Ids);
            var telemetry = Telemetry;
            (tracker, withdrawn) = (new(railway), []);
            foreach (var e in telemetry)
                Add(e);
        }

        dawn.See(desk.Plan);
        if (dawn.HasCome)
            stale.UnionWith(tracker.Update(desk.Plan, change));

        // A train that runs coupled takes its times from the leader, so the leader is recorded first.
        stale.UnionWith(desk.Plan.Amended.Where(id => desk.Plan[id]?.Coupling is { } coupling && stale.Contains(coupling.Behind)).ToList());
        foreach (var id in stale.OrderBy(id => desk.Plan[id]?.Coupling is not null))
            Record(id, amended: change is not null && (change.Runs.Contains(id) || change.Numbers.Contains(id.Train)));

        if (desk.Detectors != before.Detectors)
            judgements.Reopen(inquiry => inquiry.Findings.Count > 0);
        foreach (var (begins, stations) in ConditionsChange.Between(before.Conditions, desk.Conditions, railway))
            judgements.Reopen(inquiry => inquiry.LookedUntil >= begins && inquiry.Run.Calls.Any(call => stations.Contains(call.Station)));
    }

    private bool WithdrawsOtherTelemetry(Desk before) =>
        !desk.Withdrawn.Keys.SequenceEqual(before.Withdrawn.Keys)
        && Telemetry.Any(e => before.Withdrawn.ContainsKey(e.Id) != desk.Withdrawn.ContainsKey(e.Id));

    private void Record(RunId id, bool amended)
    {
        if (desk.Plan[id] is not { } plan || plan.Id != id)
        {
            records.Remove(id);
            return;
        }

        var leader = plan.Coupling is { } coupling && desk.Plan[coupling.Behind]?.Coupling is null ? records.Find(coupling.Behind) : null;
        var traces = tracker.TracesOf(id);
        records.Put(RunRecorder.Record(plan, traces, desk.Plan.HistoryOf(id), leader, records.Find(id)), traces, amended);
        judgements.Refresh(id);
    }

    private RunInquiry Inquire(Run run) => new(run, railway, asker => new(railway, desk.Conditions, records, asker), desk.Detectors);
}
