using System.Text;
using DispatchHub.Core;
using DispatchHub.Core.Accounts;
using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Formats.Folders;
using DispatchHub.Planning.Checks;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Paths;
using DispatchHub.Planning.Studies;
using DispatchHub.Server.Ledgers;

namespace DispatchHub.Server.Planner;

internal sealed record PlannerStation(string Code, string Name);

internal sealed record PlannerLine(string Id, IReadOnlyList<PlannerStation> Stations);

internal sealed record PlannerCategory(string Id, Phrase Name);

/// <summary>What there is to choose from. The longest line is first, and <paramref name="Date"/> is the busiest.</summary>
internal sealed record PlannerChoices(LocalDate Date, IReadOnlyList<PlannerLine> Lines, IReadOnlyList<PlannerCategory> Categories);

/// <summary>A study with its graph.</summary>
/// <param name="Changed">The runs that were laid or moved, each <c>DATE/TRAIN</c>.</param>
/// <param name="Timetable">The resulting <c>timetable.csv</c>.</param>
internal sealed record LaidGraph(Study Study, GraphView Graph, IReadOnlyList<string> Changed, string Timetable);

internal sealed record CheckedGraph(Study Study, GraphView Graph, IReadOnlyList<BreachView> Breaches);

/// <summary>The line and the date that a request is about, and the planner's answers for them. Nothing here changes the railway.</summary>
internal sealed record PlannerDesk(ILedger Ledger, TimeProvider Clock, string? Line, string? Date, CancellationToken Cancellation)
{
    private LocalDate? day;

    public Asked Asked => new(Norms.Railway);

    public LineDay Planned => new(Norms, Route, Day);

    private LocalDate Day => day ??= new Asked(Present).Date(Date) ?? TimetableDays.Busiest(Present, Present.Settings.DateOf(Clock.Now()));

    private Railway Present => Ledger.History.At(Clock.Now());

    private RailwayNorms Norms => field ??= new(Ledger.History.At(Day.At(LocalTime.Noon).InZoneLeniently(Present.Zone).ToInstant()));

    private TrainRoute Route => Asked.Route(Line);

    private Line Drawn => Route.Stretches[0].Line;

    public PlannerChoices Choices() => new(
        Day,
        [
            .. Norms.Railway.Lines.Where(line => line.Stations.Count > 1).OrderBy(line => line.Stations[0].Km - line.Stations[^1].Km)
                .Select(line => new PlannerLine(line.Id, [.. line.Stations.Select(at => new PlannerStation(at.Code, at.Station.Name))])),
        ],
        [.. Category.All.Select(category => new PlannerCategory(category.Id, category.Name))]);

    /// <summary>Null while the day has no actual time.</summary>
    public async Task<LineDay?> ExecutedAsync() =>
        await AccountAsync() is { HasActualTime: true } account ? LineDay.Executed(Norms, Route, account) : null;

    public async Task<CheckedGraph> CheckAsync(bool executed)
    {
        var account = executed ? await AccountAsync() : null;
        var stations = Route.Stations.ToHashSet();
        var breaches = (account is null ? GraphCheck.OfDate(Norms, Day) : GraphCheck.OfExecuted(Norms, account))
            .Where(breach => breach.Kind == BreachKind.CrewHours
                ? stations.Contains(breach.From) || stations.Contains(breach.To)
                : stations.Contains(breach.From) && stations.Contains(breach.To));
        var graph = account is null
            ? GraphView.Planned(Norms.Railway, Drawn, Day)
            : GraphView.Of(TrainGraph.Executed(Norms.Railway, account), Drawn);
        return new(new([Norms.Sources()]), graph, [.. breaches.Select(breach => BreachView.Of(breach, Norms.Railway))]);
    }

    public LaidGraph Plan(IEnumerable<string> orders)
    {
        var plan = TimetablePlanner.Lay(Norms, Route, Asked.Orders(orders), Cancellation);
        var runs = plan.Added.SelectMany(path => new[] { Day.PlusDays(-1), Day }, (path, date) => new RunId(date, path.Train));
        return Laid(PathStudy.Of(plan, Norms), Norms.Railway.WithTimetable([.. Norms.Railway.Timetable, .. plan.Added]), runs);
    }

    public LaidGraph Variant(PlannedWindow window)
    {
        var variant = new VariantGraph(Norms, window, Day).Build(Cancellation);
        return Laid(
            PathStudy.Of(variant, Norms), variant.Railway, variant.Retimings.Select(retiming => retiming.RunsAs ?? retiming.Planned.Id));
    }

    public async Task<Study> CompareWithFactAsync() =>
        ComparisonStudy.OfPlanAndFact(await ExecutedAsync() ?? new(Norms, Route, Day, [], executed: true));

    public Study CompareWith(byte[] timetable)
    {
        var other = RailwayFolder.Load(RailwayFolder.ToFiles(Norms.Railway).With("timetable.csv", timetable)).Timetable;
        return ComparisonStudy.OfTimetables(Planned, new(new(Norms.Railway.WithTimetable(other)), Route, Day));
    }

    private ValueTask<DayAccount> AccountAsync() => Ledger.AccountAsync(Day, Cancellation);

    private LaidGraph Laid(Study study, Railway railway, IEnumerable<RunId> changed) => new(
        study, GraphView.Planned(railway, Drawn, Day), [.. changed.Select(run => run.ToString())],
        Encoding.UTF8.GetString(TimetableFile.Write(railway.Timetable)));
}
