using DispatchHub.Core.Facilities;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.LocalWork;

/// <summary>A hump worked by one engine. Times are minutes for one consist.</summary>
/// <param name="Arriving">Goods trains a day that end at the station, and so are sorted there.</param>
/// <param name="TooClose">Those that come less than the hump's interval after the one before.</param>
internal sealed record Hump(
    string Station, double Approach, double Push, double Roll, double Trim, double Interval, int WagonsPerDay, int Arriving, int TooClose)
{
    private const double LightEngineKmh = 40, PushKmh = 8, ReleaseMinutes = 3, FinishMinutes = 3.3;

    private static readonly Parameter[] Own = [Parameters.HumpApproach, Parameters.HumpPush, Parameters.HumpCuts, Parameters.HumpBreaks];

    /// <summary>The stations for which the folder gives any of a hump's figures.</summary>
    public static IEnumerable<Hump> On(LineDay day, TrainSize train) =>
        day.Route.Stations.Where(station => Own.Any(figure => day.Railway.Facilities.Values.ContainsKey((figure.Id, station))))
            .Select(station => At(station, train.Wagons, day));

    private static Hump At(string station, int wagons, LineDay day)
    {
        double Norm(Parameter parameter) => day.Norms.Of(parameter, station).Value;
        var approach = ShuntingNorms.MoveTime([ShuntingNorms.ShortHalfRun(Norm(Parameters.HumpApproach), 0, LightEngineKmh).TimeMin]);
        var (push, trim) = (HumpNorms.Push(Norm(Parameters.HumpPush), PushKmh), HumpNorms.Trim(wagons));
        var (roll, extra) = HumpNorms.Roll(wagons, Math.Min(wagons, Norm(Parameters.HumpCuts)), Norm(Parameters.WagonLength));
        var cycle = HumpNorms.Cycle(approach, ReleaseMinutes, push, roll, extra, trim, FinishMinutes, consistsPerCycle: 1);
        var capacity = HumpNorms.Capacity(Norm(Parameters.HumpBreaks), wagons, HumpNorms.Interval(cycle, 1), cycle).CapacityWagonsPerDay;

        var arrivals = day.Graph.Trains
            .Where(
                train => train.Category is { CarriesPeople: false, Group: not null } && train.Stays[^1] is { Departure: null } end
                    && end.Station == station)
            .Select(train => train.Stays[^1].Arrival)
            .Order()
            .ToList();
        var tooClose = arrivals.Zip(arrivals.Skip(1)).Count(two => (two.Second - two.First)?.TotalMinutes < cycle);
        return new(station, approach, push, roll, trim, cycle, capacity, arrivals.Count, tooClose);
    }
}
