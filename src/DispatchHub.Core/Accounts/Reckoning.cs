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
internal sealed class Reckoning
{
    private readonly Railway railway;
    private readonly LocalDate date;
    private readonly Interval span;
    private readonly PlannedRuns timetable;
    private readonly TrackBook book;
    private readonly Judgements judgements;
    private readonly EventLog<Entry> entries = new();
    private readonly List<RailEvent> telemetry = [];
    private readonly Dictionary<RunId, Run> recorded = [];
    private IReadOnlyList<UnnumberedMovement> unnumbered = [];
    private Tracker tracker;
    private Desk desk;
    private bool isListed;

    public Reckoning(Railway railway, LocalDate date, Interval span)
    {
        (this.railway, this.date, this.span) = (railway, date, span);
        (timetable, book, tracker) = (new(railway), new(railway), new(railway));
        judgements = new(railway.Causes, Inquire);
        desk = new(timetable, [], span, earlier: null);
    }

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

    public TrackPicture Picture(string? line)
    {
        Update();
        return tracker.Picture(line);
    }

    private void Update()
    {
        var before = desk;
        desk = entries.Settle() is null ? desk : new(timetable, entries.Events, span, before);
        var change = desk.Plan == before.Plan ? null : new PlanChange(before.Plan, desk.Plan);
        isListed &= change is not { Numbers.Count: > 0 };

        HashSet<RunId> stale = [.. change?.Runs ?? []];
        if (WithdrawsOtherTelemetry(before))
        {
            stale.UnionWith(recorded.Keys);
            tracker = new(railway);
            foreach (var e in telemetry.Where(e => !desk.Withdrawn.ContainsKey(e.Id)))
                tracker.Add(e);
        }

        stale.UnionWith(tracker.Update(desk.Plan, change));

        // A train that runs coupled takes its times from the leader, so the leader is recorded first.
        stale.UnionWith(desk.Plan.Amended.Where(id => desk.Plan[id]?.Coupling is { } coupling && stale.Contains(coupling.Behind)).ToList());
        var changedFrom = desk.Detectors == before.Detectors
            ? ConditionsChange.Begins(before.Conditions, desk.Conditions)
            : Instant.MinValue;
        foreach (var id in stale.OrderBy(id => desk.Plan[id]?.Coupling is not null))
        {
            changedFrom = Instant.Min(changedFrom, Record(id, replanned: change?.Numbers.Contains(id.Train) ?? false));
            judgements.Reopen(id);
        }

        if (changedFrom < Instant.MaxValue)
            judgements.ReopenFrom(changedFrom);
    }

    private bool WithdrawsOtherTelemetry(Desk before) =>
        !desk.Withdrawn.Keys.SequenceEqual(before.Withdrawn.Keys)
        && telemetry.Exists(e => before.Withdrawn.ContainsKey(e.Id) != desk.Withdrawn.ContainsKey(e.Id));

    /// <summary>Gives the earliest time at which the run's use of the track has changed, as other trains' inquiries see it.</summary>
    private Instant Record(RunId id, bool replanned)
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
        var same = replanned ? 0 : before.Zip(after).TakeWhile(pair => pair.First == pair.Second).Count();
        return before.Skip(same).Concat(after.Skip(same)).Select(hold => hold.Start).Append(Instant.MaxValue).Min();
    }

    private RunInquiry? Inquire(RunId id) => recorded.TryGetValue(id, out var run)
        ? new(run, new(railway, desk.Conditions, book, other => recorded[other], tracker.TracesOf), desk.Detectors)
        : null;
}
