using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>Running and standing times, and the times along a path.</summary>
internal static class RunningNorms
{
    [Rule("run.time", "Stretch running time", "textbook 3.2.1"), Sample("12.4, 60, 1, 1")]
    [Formula("pure_run = ceil(60 * length / speed)", "time = pure_run + acceleration after a stop + deceleration before one")]
    public static (int PureRunMin, double TimeMin) RunningTime(
        [Positive] double lengthKm, [Positive] double speedKmh, double accelerationMin = 0, double decelerationMin = 0)
    {
        var pure = Up(60 * lengthKm / speedKmh);
        return (pure, pure + accelerationMin + decelerationMin);
    }

    [Rule("run.distance-time", "Time over a design distance", "textbook 3.2.2", Gives = "time_min"), Sample("2500, 50")]
    [Formula("time = 0.06 * length / speed")]
    public static double Run(double lengthM, [Positive] double speedKmh) => 0.06 * lengthM / speedKmh;

    [Rule("dwell.norm", "Standing time of a passenger train", "textbook 3.2.3", Gives = "dwell_min"), Sample("[2, 5, 3]")]
    [Formula("dwell = the longest of the operations done side by side")]
    public static double PassengerDwell(double[] operationsMin) => operationsMin.Max();

    [Rule("dwell.locomotive", "Standing time of a locomotive", "textbook 3.2.3", Gives = "dwell_min"), Sample("10, 8, 45, 8, 20")]
    [Formula("dwell = arrival_track + to_depot + depot + from_depot + with_train")]
    public static double LocomotiveDwell(
        double arrivalTrackMin, double toDepotMin, double depotMin, double fromDepotMin, double withTrainMin) =>
        arrivalTrackMin + toDepotMin + depotMin + fromDepotMin + withTrainMin;

    [Rule("path.plot", "Times along a path", "textbook 5.4.3"), Sample("'01:25', [21, 16, 14]")]
    [Formula("next = time + pure_run, in whole minutes", "The first stretch adds acceleration, and the last adds deceleration.")]
    public static (LocalTime[] PassingHhmm, LocalTime ArrivalHhmm) Plot(
        LocalTime departureHhmm, [Positive] double[] pureRunMin, double accelerationMin = 1, double decelerationMin = 1)
    {
        var times = new LocalTime[pureRunMin.Length];
        var time = departureHhmm;
        for (var i = 0; i < times.Length; i++)
        {
            var allowance = (i == 0 ? accelerationMin : 0) + (i == times.Length - 1 ? decelerationMin : 0);
            times[i] = time = time.PlusMinutes(Up(pureRunMin[i] + allowance));
        }
        return (times[..^1], times[^1]);
    }

    [Rule("path.plot-backward", "Times along a path, back from a crossing", "textbook 5.4.3"), Sample("'01:47', 4, [16, 18]")]
    [Formula("arrival = opposing_passing - opposing_arrival_interval", "previous = time - run; runs and passings are in travel order")]
    public static (LocalTime ArrivalHhmm, LocalTime[] PassingHhmm, LocalTime DepartureHhmm) PlotBackward(
        LocalTime opposingPassingHhmm, double opposingArrivalIntervalMin, [Positive] double[] pureRunMin,
        double accelerationMin = 1, double decelerationMin = 1)
    {
        var arrival = opposingPassingHhmm.PlusMinutes(-Up(opposingArrivalIntervalMin));
        var journeyMin = MinuteOfDay(Plot(LocalTime.Midnight, pureRunMin, accelerationMin, decelerationMin).ArrivalHhmm);
        var departure = arrival.PlusMinutes(-journeyMin);
        return (arrival, Plot(departure, pureRunMin, accelerationMin, decelerationMin).PassingHhmm, departure);
    }
}
