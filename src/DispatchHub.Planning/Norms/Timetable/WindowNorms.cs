using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>Winning paths back: around a works window, and by coupling trains.</summary>
internal static class WindowNorms
{
    [Rule("window.recovery", "Doubled trains that make up for a window", "textbook 5.6", Gives = "doubled_trains_each_way")]
    [Formula("doubled_trains = ceil(window / period) in each direction, on single track"), Reconstructed, Sample("240, 45")]
    public static int Recovery(double windowMin, [Positive] double periodMin) => Up(windowMin / periodMin);

    [Rule("coupled.crossing-dwell", "Least stop at a crossing, with coupled trains", "textbook 5.10", Gives = "dwell_min")]
    [Formula("dwell = opposing_arrival_interval + crossing_interval * (1 - coupled_share) + coupled_crossing_interval * coupled_share")]
    [Sample("4, 2, 3, 0.2")]
    public static double CoupledCrossingDwell(
        double opposingArrivalIntervalMin, double crossingIntervalMin, double coupledCrossingIntervalMin, [Share] double coupledShare) =>
        opposingArrivalIntervalMin + crossingIntervalMin * (1 - coupledShare) + coupledCrossingIntervalMin * coupledShare;

    [Rule("coupled.paths", "Crossing interval with a coupled train", "textbook 5.10", Gives = "interval_min"), Sample("2, 800, 40")]
    [Formula("interval = crossing_interval + (consists - 1) * 0.06 * single_train / speed")]
    public static double CoupledCrossingInterval(
        double crossingIntervalMin, [Positive] double singleTrainM, [Positive] double speedKmh, [Positive] int consists = 2) =>
        crossingIntervalMin + (consists - 1) * RunningNorms.Run(singleTrainM, speedKmh);

    [Rule("coupled.cycle", "Cycle between batches of coupled trains", "textbook 5.10", Gives = "cycle_min"), Sample("125, 125, 45")]
    [Formula("cycle = odd_run + even_run + 2 * period, with pure running times over the whole section")]
    public static double CoupledCycle([Positive] double oddRunMin, [Positive] double evenRunMin, [Positive] double periodMin) =>
        oddRunMin + evenRunMin + 2 * periodMin;

    [Rule("coupled.gain", "Capacity gained by coupling", "textbook 5.10", Gives = "extra_trains_per_day"), Reconstructed, Sample("360")]
    [Formula("extra_trains = coupled_trains_per_cycle * 1440 / cycle")]
    public static double CoupledGain([Positive] double cycleMin, double coupledTrainsPerCycle = 2) =>
        coupledTrainsPerCycle * DayMin / cycleMin;
}
