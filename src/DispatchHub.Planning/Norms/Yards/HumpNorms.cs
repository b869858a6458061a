using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>The hump's operations, its cycle and its daily throughput.</summary>
internal static class HumpNorms
{
    [Rule("hump.approach", "Engine's run to the consist", "paper 1, 2.1", Gives = "time_min"), Sample("[3.55, 5.1], [0.6, 0.4]")]
    [Formula("time = sum(route_share * route_time); the shares total 1")]
    public static double Approach(double[] routeTimesMin, [Share] double[] routeShares)
    {
        Require.Count(routeShares, routeTimesMin.Length, "route");
        Require.Whole(routeShares);
        return SumOfProducts(routeTimesMin, routeShares);
    }

    [Rule("hump.push", "Pushing to the crest", "paper 1, 2.3", Gives = "time_min"), Sample("250, 10")]
    [Formula("time = 0.06 * length / speed")]
    public static double Push(double lengthM, [Positive] double speedKmh) => RunningNorms.Run(lengthM, speedKmh);

    [Rule("hump.roll", "Humping", "paper 1, 2.4-2.5"), Sample("61, 27, 14, 4, 0.5")]
    [Formula(
        "roll = 0.06 * wagon_length * wagons / speed * (1 - 1 / (2 * cuts))",
        "extra = extra_share * roll, for wagons that may not roll free")]
    public static (double RollMin, double ExtraMin) Roll(
        [Positive] double wagons, [Positive] double cuts, [Positive] double wagonLengthM = 14, [Positive] double speedKmh = 4,
        double extraShare = 0)
    {
        Require.That(cuts >= 1 && cuts <= wagons, nameof(cuts), "must be from 1 to the number of wagons");
        var roll = RunningNorms.Run(wagonLengthM * wagons, speedKmh) * (1 - 1 / (2 * cuts));
        return (roll, extraShare * roll);
    }

    [Rule("hump.trim", "Closing gaps between wagons", "paper 1, 2.6", Gives = "time_min"), Sample("61")]
    [Formula("time = 0.06 * wagons")]
    public static double Trim(double wagons) => 0.06 * wagons;

    [Rule("hump.cycle", "Hump cycle with one engine", "paper 1, fig. 2.3", Gives = "cycle_min"), Reconstructed]
    [Formula("cycle = consists_per_cycle * (approach + release + push + roll + extra + trim + finish)")]
    [Sample("4.2, 3, 1.5, 12.6, 6.3, 3.5, 3.3, 3")]
    public static double Cycle(
        double approachMin, double releaseMin, double pushMin, double rollMin, double extraMin, double trimMin, double finishMin,
        [Positive] int consistsPerCycle) =>
        consistsPerCycle * (approachMin + releaseMin + pushMin + rollMin + extraMin + trimMin + finishMin);

    [Rule("hump.interval", "Hump interval", "paper 1, 2.7", Gives = "interval_min"), Reconstructed, Sample("103.2, 3")]
    [Formula("interval = cycle / consists_per_cycle")]
    public static double Interval([Positive] double cycleMin, [Positive] int consistsPerCycle) => cycleMin / consistsPerCycle;

    [Rule("hump.capacity", "Hump throughput", "paper 1, 2.8"), Sample("30, 61, 34.4, 103.2, 11")]
    [Formula("capacity = floor((1440 - breaks) * (wagons / interval + finish_wagons_per_cycle / cycle) + resorted_wagons)")]
    public static (double UnroundedWagonsPerDay, int CapacityWagonsPerDay) Capacity(
        double breaksMin, double wagons, [Positive] double intervalMin, [Positive] double cycleMin, double finishWagonsPerCycle = 0,
        double resortedWagonsPerDay = 0)
    {
        Require.That(breaksMin < DayMin, nameof(breaksMin), "must be shorter than the day's 1440 minutes");
        var sorted = (DayMin - breaksMin) * (wagons / intervalMin + finishWagonsPerCycle / cycleMin) + resortedWagonsPerDay;
        return (sorted, Down(sorted));
    }
}
