using DispatchHub.Core.Accounts;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Checks;

/// <summary>Finds where a graph breaks the norms. Breaches come in time order.</summary>
internal static class GraphCheck
{
    /// <summary>Every day of the timetable. What recurs from day to day is listed once.</summary>
    public static IReadOnlyList<Breach> OfTimetable(RailwayNorms norms)
    {
        var railway = norms.Railway;
        var alone = norms.Habits.Paths.SelectMany(new TrainCheck(norms, recorded: false).Of);
        var together = TrainsCanConflict(norms)
            ? TimetableDays.Distinct(railway).SelectMany(date => Together(Around(railway, date), norms, date, recorded: false))
            : [];
        return InOrder(alone.Concat(together), railway);
    }

    /// <summary>The runs of one service date.</summary>
    public static IReadOnlyList<Breach> OfDate(RailwayNorms norms, LocalDate date) =>
        Of(Around(norms.Railway, date), norms, date, recorded: false);

    /// <summary>The executed graph of one service date.</summary>
    public static IReadOnlyList<Breach> OfExecuted(RailwayNorms norms, DayAccount account) =>
        Of(TrainGraph.Executed(norms.Railway, account), norms, account.Date, recorded: true);

    private static List<Breach> Of(TrainGraph graph, RailwayNorms norms, LocalDate date, bool recorded)
    {
        var alone = graph.Trains.Where(train => train.Id.Date == date).SelectMany(new TrainCheck(norms, recorded).Of);
        return InOrder(alone.Concat(Together(graph, norms, date, recorded)), norms.Railway);
    }

    private static TrainGraph Around(Railway railway, LocalDate date) =>
        TrainGraph.Planned(railway, new(date.PlusDays(-2), date.PlusDays(1)));

    /// <summary>The breaches whose latest train is of this date, so that each belongs to exactly one.</summary>
    private static IEnumerable<Breach> Together(TrainGraph graph, RailwayNorms norms, LocalDate date, bool recorded)
    {
        var (stretches, stations) = (new StretchCheck(graph, norms, recorded), new StationCheck(graph, norms));
        return from train in graph.Trains
               where train.Id.Date <= date
               from hold in graph.Book.HoldsOf(train.Id)
               from breach in hold.From == hold.To ? stations.Of(hold, train.Category) : stretches.Of(hold)
               where breach.Trains.Max(run => run.Date) == date
               select breach;
    }

    private static bool TrainsCanConflict(RailwayNorms norms) =>
        norms.Railway.Facilities.Windows.Count > 0
        || norms.Railway.Lines.SelectMany(Stretch.Along).Any(stretch => stretch.HasKnownTracks)
        || norms.Railway.Stations.Any(station => norms.KnownTracks(station.Code) is not null);

    private static List<Breach> InOrder(IEnumerable<Breach> breaches, Railway railway) =>
    [
        .. breaches
            .OrderBy(breach => (breach.When.Start, breach.IsAdvice))
            .DistinctBy(breach => (
                breach.Kind,
                breach.From,
                breach.When.Start.InZone(railway.Zone).TimeOfDay,
                string.Join('\n', breach.Trains.Select(run => run.Train).Order(StringComparer.Ordinal)))),
    ];
}
