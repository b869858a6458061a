using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>Which engine shunts, and where in the train the wagons are.</summary>
internal enum PickupShunting { TrainEngineHead, TrainEngineTail, ShuntingEngineTail }

internal enum PickupScheme { OddThenEven, EvenThenOdd }

/// <summary>Pick-up trains: how many, how long they stop, and how they lie on the graph.</summary>
internal static class PickupNorms
{
    [Rule("local.crew-limit", "Pick-up trip within one shift", "textbook 6.1"), Sample("120, 45, [0.5, 0.6, 0.4, 0.5], 0.05, 0.6, 0.4")]
    [Formula("trip = length / running_speed + sum(stops) + number of stops * loss_per_stop + accept + hand_over <= continuous_limit")]
    public static (double TripH, bool Fits) CrewLimit(
        double lengthKm, [Positive] double runningSpeedKmh, double[] stopsH, double lossPerStopH, double acceptH, double handOverH,
        [Positive] double continuousLimitH = CrewNorms.UsualDutyH)
    {
        var enRoute = lengthKm / runningSpeedKmh + stopsH.Sum() + stopsH.Length * lossPerStopH;
        return (enRoute + acceptH + handOverH, CrewNorms.ContinuousWork(enRoute, acceptH + handOverH, continuousLimitH).Fits);
    }

    [Rule("local.pickup-count", "Number of pick-up trains", "textbook 6.3"), Sample("[19, 20, 28, 64], 57, 70, 3000")]
    [Formula(
        "by_length = wagons / train_limit",
        "by_mass = wagons * wagon_mass / mass_norm",
        "trains = ceil(the larger), on the worst stretch")]
    public static (double ByLengthTrains, double ByMassTrains, int TrainsPerDay) Count(
        double[] wagonsPerDayByStretch, [Positive] double trainLimitWagons, [Positive] double wagonMassT, [Positive] double massNormT)
    {
        var wagons = wagonsPerDayByStretch.Max();
        var (byLength, byMass) = (wagons / trainLimitWagons, wagons * wagonMassT / massNormT);
        return (byLength, byMass, Up(Math.Max(byLength, byMass)));
    }

    [Rule("local.pickup-dwell", "Pick-up train stop", "textbook 6.4"), Reconstructed, Sample("4, 6")]
    [Formula(
        "dwell = shunt + extra + brake_test; extra = 0.3 + 0.16 a; brake_test = 3 + 0.14 a; d wagons are detached and a attached",
        "shunt, to detach | to attach | to do both:",
        "train engine, head: 4.67 + 0.19 d | 3.97 + 0.22 a | 8.15 + 0.29 d + 0.23 a",
        "train engine, tail: 11.76 + 0.61 d | 11.53 + 0.37 a | 15.53 + 0.46 d + 0.49 a",
        "shunting engine, tail: 3.75 + 0.46 d | 2.05 + 0.06 a | 5.95 + 0.18 d + 0.46 a")]
    public static (double ShuntMin, double ExtraMin, double BrakeTestMin, double DwellMin) Dwell(
        int detachedWagons, int attachedWagons, PickupShunting shunting = PickupShunting.TrainEngineHead)
    {
        var (d, a) = (detachedWagons, attachedWagons);
        return Stop(d, a, shunting switch
        {
            PickupShunting.TrainEngineHead => (4.67 + 0.19 * d, 3.97 + 0.22 * a, 8.15 + 0.29 * d + 0.23 * a),
            PickupShunting.TrainEngineTail => (11.76 + 0.61 * d, 11.53 + 0.37 * a, 15.53 + 0.46 * d + 0.49 * a),
            _ => (3.75 + 0.46 * d, 2.05 + 0.06 * a, 5.95 + 0.18 * d + 0.46 * a),
        });
    }

    [Rule("local.pickup-dwell-middle", "Pick-up train stop, wagons in the middle", "textbook 6.4"), Uncertain, Sample("4, 6, 10")]
    [Formula(
        "As local.pickup-dwell, with r wagons moved aside. shunt, to detach | to attach | to do both:",
        "9.99 + 0.24 r + 0.20 d | 5.05 + 0.24 r + 0.21 a | 10.15 + 0.33 r + 0.29 d + 0.21 a")]
    public static (double ShuntMin, double ExtraMin, double BrakeTestMin, double DwellMin) DwellInMiddle(
        int detachedWagons, int attachedWagons, int movedWagons)
    {
        var (d, a, r) = (detachedWagons, attachedWagons, movedWagons);
        return Stop(d, a, (9.99 + 0.24 * r + 0.20 * d, 5.05 + 0.24 * r + 0.21 * a, 10.15 + 0.33 * r + 0.29 * d + 0.21 * a));
    }

    [Rule("local.pickup-layout", "Order of a pair of pick-up trains", "textbook 6.4", Gives = "scheme"), Reconstructed, Sample("14, 9")]
    [Formula("Favour the larger group of returning wagons: in on the odd train and out on the even (scheme I), or the reverse (II).")]
    public static PickupScheme Layout(double oddToEvenWagons, double evenToOddWagons) =>
        oddToEvenWagons >= evenToOddWagons ? PickupScheme.OddThenEven : PickupScheme.EvenThenOdd;

    private static (double, double, double, double) Stop(int detached, int attached, (double Detach, double Attach, double Both) shuntMin)
    {
        Require.That(detached > 0 || attached > 0, "detachedWagons", "a stop must detach or attach one wagon at least");
        const double EndCock = 0.12, Hoses = 0.12, Uncoupling = 0.06;
        var shunt = attached == 0 ? shuntMin.Detach : detached == 0 ? shuntMin.Attach : shuntMin.Both;
        var extra = EndCock + Hoses + Uncoupling + 0.16 * attached;
        var brakeTest = 3 + 0.14 * attached;
        return (shunt, extra, brakeTest, shunt + extra + brakeTest);
    }
}
