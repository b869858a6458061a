using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Engines;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Indicators;

namespace DispatchHub.Planning.Comparing;

/// <summary>The figures by which one graph is set against another.</summary>
internal sealed class GraphFigures(LineDay day)
{
    public double? FreightDailyRun => EngineRoster.Of(day).FirstOrDefault(roster => roster.Group == ReportGroup.Freight)?.DailyRun;

    /// <summary>The work of some categories, on the whole route or on some of its stretches.</summary>
    public TrainWork Work(Func<Category, bool> counts, Func<Stretch, bool>? on = null)
    {
        var meter = new WorkMeter(day.Railway)
        {
            IsTechnical = IsTechnical,
            StartAndStop = kind =>
                Duration.FromMinutes(day.Norms.Of(Parameters.Starting, kind).Value + day.Norms.Of(Parameters.Stopping, kind).Value),
            Covers = (from, to) =>
                day.Route.Covers(from, to) && (on is null || (Stretch.Between(day.Railway, from, to) is { } stretch && on(stretch))),
        };
        return TrainWork.Sum(
            day.Runs.Where(run => counts(run.Category)).Select(run => day.IsExecuted ? meter.Executed(run) : meter.Planned(run)));
    }

    public double GrossTonneKm(Func<Category, bool> counts) =>
        day.Runs.Select(run => run.Category).Distinct().Where(counts)
            .Sum(kind => Work(kind.Equals).Km * day.Norms.Of(Parameters.Mass, kind).Value);

    /// <summary>The minutes of each stop at a technical station on the way.</summary>
    public IReadOnlyList<double> TechnicalStops(Func<Category, bool> counts) =>
    [
        .. from train in day.Graph.Trains
           where counts(train.Category)
           from stay in train.Stays.Take(1..^1)
           where day.Route.Stations.Contains(stay.Station) && IsTechnical(stay.Station) && stay.Departure > stay.Arrival
               && GraphTrain.Stands(stay)
           select (stay.Departure - stay.Arrival)!.Value.TotalMinutes,
    ];

    /// <summary>Minutes between stations: as the norms would have them, and as the graph does.</summary>
    public (double Calculated, double Adopted) RunningTimes(Func<Category, bool> counts)
    {
        var legs = (from train in day.Graph.Trains
                    where counts(train.Category)
                    from leg in train.Legs
                    where day.Route.Covers(leg.From, leg.To)
                    let stretch = Stretch.Between(day.Railway, leg.From, leg.To)
                    where stretch is not null
                    select (Norm: day.Norms.Running(stretch, train.Category).Value + day.Norms.Allowance(leg), leg.Minutes)).ToList();
        return (legs.Sum(leg => leg.Norm), legs.Sum(leg => leg.Minutes));
    }

    /// <summary>Km of line by its stated speed, in steps of 10 km/h.</summary>
    public IReadOnlyDictionary<int, double> KmBySpeed() =>
        (from stretch in day.Route.Stretches
         let speed = day.Railway.Facilities.Stated(Parameters.LineSpeed, stretch.Place)
         where speed is not null
         group stretch.Km by (int)(speed.Value / 10) * 10).ToDictionary(step => step.Key, step => step.Sum());

    public bool IsElectrified(Stretch stretch) => day.Norms.IsElectrified(stretch);

    private bool IsTechnical(string station) =>
        day.Norms.RoleOf(station) != StationRole.Wayside || day.Railway.LinesThrough(station).Skip(1).Any();
}
