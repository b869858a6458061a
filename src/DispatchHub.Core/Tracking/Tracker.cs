using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking.Circuits;
using DispatchHub.Core.Tracking.Numbering;

namespace DispatchHub.Core.Tracking;

/// <summary>Turns telemetry into traces of runs, and works again only on the areas and trains that have something new.</summary>
internal sealed class Tracker(Railway railway)
{
    private readonly TrackLayout layout = TrackLayout.Of(railway);
    private readonly Dictionary<int, (AreaTracking Tracking, AreaNumbering Numbering)> areas = [];
    private readonly Dictionary<string, TrainReports> trains = [];
    private readonly HashSet<TrainReports> heardFrom = [];
    private readonly TraceFile traces = new();
    private readonly List<(RailEvent Event, string Reason)> strangers = [];

    /// <summary>The time of the latest event.</summary>
    public Instant Horizon { get; private set; } = Instant.MinValue;

    /// <summary>All that it has been given, in no order.</summary>
    public IEnumerable<RailEvent> Events => areas.Values.SelectMany(area => area.Tracking.Events)
        .Concat(trains.Values.SelectMany(train => train.Events)).Concat(strangers.Select(stranger => stranger.Event));

    public IEnumerable<UnnumberedMovement> Unnumbered => areas.Values.SelectMany(area => area.Numbering.Unnumbered);

    public IEnumerable<(RailEvent Event, string Reason)> Refused => strangers.Concat(trains.Values.SelectMany(train => train.Refused));

    /// <summary>Weakest first.</summary>
    public IReadOnlyList<Trace> TracesOf(RunId run) => traces.Of(run);

    public void Add(RailEvent e)
    {
        Horizon = Instant.Max(Horizon, e.Time);
        switch (e)
        {
            case CircuitChanged circuit:
                AddToArea(e, circuit.Circuit, circuit.Occupied ? Showing.Occupied : Showing.Clear);
                break;
            case SignalChanged signal:
                AddToArea(e, signal.Signal, signal.Aspect == Aspect.Red ? Showing.Stop : Showing.Proceed);
                break;
            case TrainDescribed described:
                AddToArea(e, described.Circuit, Showing.Number);
                break;
            case TimeReported time:
                ReportsOf(time.Train).Add(time);
                break;
            case PositionFixed fix:
                ReportsOf(fix.Train).Add(fix);
                break;
        }
    }

    /// <summary>Gives the runs whose traces have changed.</summary>
    /// <param name="change">Null if the plan is that of the last update.</param>
    public HashSet<RunId> Update(DayPlan plan, PlanChange? change)
    {
        foreach (var (tracking, numbering) in areas.Values)
        {
            if (change is { Namings: true } or { Numbers.Count: > 0 })
                numbering.Replan(change, plan);
            if (tracking.Fold() is { } kept)
                numbering.Follow(kept, tracking.MovementsAfter(kept), plan);
        }

        heardFrom.UnionWith((change?.Numbers ?? []).Select(trains.GetValueOrDefault).OfType<TrainReports>());
        foreach (var train in heardFrom)
        {
            var earlier = train.Traces;
            train.Retrace(plan);
            traces.Replace(earlier, train.Traces);
        }

        heardFrom.Clear();
        return traces.TakeChanged();
    }

    /// <summary>As of the last update.</summary>
    public TrackPicture Picture()
    {
        var shown = areas.ToDictionary(area => area.Key, area => area.Value.Tracking.LastEvents());
        var runsByCircuit = new Dictionary<string, RunId?>();
        foreach (var (tracking, numbering) in areas.Values)
        {
            foreach (var (movement, run) in tracking.State.Moving.Zip(numbering.RunsOfLast(tracking.State.Moving.Count)))
            {
                foreach (var block in tracking.State.HeldBy(movement))
                    runsByCircuit[block.Circuit.Id] = run;
            }
        }

        // The picture outlives this update, and must not keep the tracker alive.
        var places = layout;
        RailEvent? LastAt(Place? place) => place is var (area, slot) ? shown.GetValueOrDefault(area)?[slot] : null;
        return new(
            id => LastAt(places.FindCircuit(id)) is CircuitChanged report
                ? new(report.Occupied, report.Id, report.Occupied ? runsByCircuit.GetValueOrDefault(id) : null)
                : null,
            id => LastAt(places.FindSignal(id)) is SignalChanged report ? new(report.Aspect, report.Id) : null);
    }

    private void AddToArea(RailEvent e, string id, Showing shows)
    {
        if ((e is SignalChanged ? layout.FindSignal(id) : layout.FindCircuit(id)) is not var (index, slot))
        {
            strangers.Add((e, EntryCheck.NotListed(id, e is SignalChanged ? "signals.csv" : "circuits.csv")));
            return;
        }

        var area = areas.TryGetValue(index, out var known) ? known : areas[index] = (new(layout.Areas[index]), new(traces));
        area.Tracking.Add(new(e.Time, slot, shows, e));
    }

    private TrainReports ReportsOf(string train)
    {
        var reports = trains.TryGetValue(train, out var known) ? known : trains[train] = new(train);
        heardFrom.Add(reports);
        return reports;
    }
}
