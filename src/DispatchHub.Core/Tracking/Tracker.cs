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
    private readonly Dictionary<Area, AreaTracking> areas = [];
    private readonly Dictionary<Area, AreaNumbering> numberings = [];
    private readonly Dictionary<string, TrainReports> trains = [];
    private readonly HashSet<TrainReports> heardFrom = [];
    private readonly TraceFile traces = new();
    private readonly List<(RailEvent Event, string Reason)> strangers = [];

    /// <summary>The time of the latest event.</summary>
    public Instant Horizon { get; private set; } = Instant.MinValue;

    public IEnumerable<UnnumberedMovement> Unnumbered => numberings.Values.SelectMany(numbering => numbering.Unnumbered);

    public IEnumerable<(RailEvent Event, string Reason)> Refused => strangers.Concat(trains.Values.SelectMany(train => train.Refused));

    /// <summary>Weakest first.</summary>
    public IReadOnlyList<Trace> TracesOf(RunId run) => traces.Of(run);

    public void Add(RailEvent e)
    {
        Horizon = Instant.Max(Horizon, e.Time);
        switch (e)
        {
            case CircuitChanged circuit:
                AddToArea(e, layout.FindBlock(circuit.Circuit)?.Area, circuit.Circuit, "circuits.csv");
                break;
            case SignalChanged signal:
                AddToArea(e, layout.FindSignal(signal.Signal)?.Area, signal.Signal, "signals.csv");
                break;
            case TrainDescribed described:
                AddToArea(e, layout.FindBlock(described.Circuit)?.Area, described.Circuit, "circuits.csv");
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
        foreach (var (area, tracking) in areas)
        {
            var numbering = numberings.TryGetValue(area, out var known) ? known : numberings[area] = new(traces);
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
    public TrackPicture Picture(string? line)
    {
        var circuits = new Dictionary<string, CircuitState>(line is null ? railway.Circuits.Count : 0);
        var signals = new Dictionary<string, SignalState>(line is null ? railway.Signals.Count : 0);
        foreach (var (area, tracking) in areas)
        {
            var state = tracking.State;
            foreach (var block in area.Blocks.Where(block => line is null || block.Circuit.Line == line))
            {
                if (state.Reports[block.Slot] is CircuitChanged report)
                    circuits[block.Circuit.Id] = new(report.Occupied, report.Id, report.Occupied && state.HolderOf(block) is { } holder
                        ? numberings[area].RunOf(holder)
                        : null);
            }

            foreach (var shown in state.Reports.Skip(area.Blocks.Count).OfType<SignalChanged>())
            {
                if (line is null || railway.FindCircuit(railway.FindSignal(shown.Signal)!.FromCircuit)!.Line == line)
                    signals[shown.Signal] = new(shown.Aspect, shown.Id);
            }
        }

        return new(circuits, signals);
    }

    private void AddToArea(RailEvent e, Area? area, string id, string table)
    {
        if (area is null)
            strangers.Add((e, EntryCheck.NotListed(id, table)));
        else
            (areas.TryGetValue(area, out var tracking) ? tracking : areas[area] = new(layout, area)).Add(e);
    }

    private TrainReports ReportsOf(string train)
    {
        var reports = trains.TryGetValue(train, out var known) ? known : trains[train] = new(train);
        heardFrom.Add(reports);
        return reports;
    }
}
