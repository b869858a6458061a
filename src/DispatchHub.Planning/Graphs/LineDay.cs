using DispatchHub.Core.Accounts;
using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Planning.Graphs;

/// <summary>One service date on one route: what a study looks at.</summary>
internal sealed class LineDay
{
    public LineDay(RailwayNorms norms, TrainRoute route, LocalDate date)
        : this(norms, route, date, norms.Railway.PlanFor(date), executed: false)
    {
    }

    public LineDay(RailwayNorms norms, TrainRoute route, LocalDate date, IEnumerable<Run> runs, bool executed)
    {
        (Norms, Route, Date, IsExecuted) = (norms, route, date, executed);
        Runs = [.. runs.Where(run => run.Calls.Zip(run.Calls.Skip(1)).Any(leg => route.Covers(leg.First.Station, leg.Second.Station)))];
        Graph = new(norms.Railway);
        Graph.Add(Runs.Select(run => executed ? GraphTrain.AsRun(run) : GraphTrain.AsPlanned(run)));
    }

    public RailwayNorms Norms { get; }

    public TrainRoute Route { get; }

    public LocalDate Date { get; }

    public bool IsExecuted { get; }

    /// <summary>Those that use some part of the route.</summary>
    public IReadOnlyList<Run> Runs { get; }

    public TrainGraph Graph { get; }

    public Railway Railway => Norms.Railway;

    public static LineDay Executed(RailwayNorms norms, TrainRoute route, DayAccount account) =>
        new(norms, route, account.Date, account.Runs.Where(run => run.HasActualTime), executed: true);

    /// <summary>The day's trains over one stretch, by their start.</summary>
    public IEnumerable<Hold> Over(Stretch stretch)
    {
        var midnight = Date.AtStartOfDayInZone(Railway.Zone).ToInstant();
        return Graph.Book.Running(stretch.From, stretch.To, midnight - Duration.FromDays(1), midnight + Duration.FromDays(30));
    }

    /// <summary>To the minute, as the clock shows it.</summary>
    public LocalTime Clock(Instant time) => TimeAdjusters.TruncateToMinute(time.InZone(Railway.Zone).TimeOfDay);
}
