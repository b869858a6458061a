using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

internal enum FlowResponse { Positive, Saturated, Oversaturated }

/// <summary>Trains as a traffic stream, in one direction of a section.</summary>
internal static class FlowNorms
{
    private const string Source = "paper 4";

    [Rule("flow.intensity", "Flow equation", Source), Sample("0.08, 50")]
    [Formula("flow = density * speed")]
    public static (double FlowTrainsPerH, double FlowTrainsPerDay) Intensity(double densityTrainsPerKm, double speedKmh) =>
        (densityTrainsPerKm * speedKmh, 24 * densityTrainsPerKm * speedKmh);

    [Rule("flow.observed", "Flow, density and speed from records", Source), Sample("4800, 100, 120, 24")]
    [Formula("flow = train_km / (length * period)", "density = train_hours / (length * period)", "speed = train_km / train_hours")]
    public static (double FlowTrainsPerH, double DensityTrainsPerKm, double SpeedKmh) Observed(
        double trainKm, [Positive] double trainHours, [Positive] double lengthKm, [Positive] double periodH) =>
        (trainKm / (lengthKm * periodH), trainHours / (lengthKm * periodH), trainKm / trainHours);

    [Rule("flow.load-level", "Load level", Source), Sample("110, 150")]
    [Formula("load_level = flow / capacity", "Above 0.7 the load is heavy: running costs climb, and analytic figures become unreliable.")]
    public static (double LoadLevel, bool Heavy) LoadLevel(double flowTrainsPerDay, [Positive] double capacityTrainsPerDay) =>
        (flowTrainsPerDay / capacityTrainsPerDay, !AtMost(flowTrainsPerDay / capacityTrainsPerDay, 0.7));

    [Rule("flow.speed-ratio", "Speed in traffic against free speed", Source, Gives = "speed_ratio"), Sample("45, 60")]
    [Formula("speed_ratio = dense_speed / free_speed")]
    public static double SpeedRatio(double denseSpeedKmh, [Positive] double freeSpeedKmh)
    {
        Require.That(denseSpeedKmh <= freeSpeedKmh, nameof(denseSpeedKmh), "cannot be above the free speed");
        return denseSpeedKmh / freeSpeedKmh;
    }

    [Rule("flow.saturation", "Saturation level", Source, Gives = "saturation"), Reconstructed, Sample("0.08, 0.4")]
    [Formula("saturation = density / jam_density, at which trains cannot move")]
    public static double Saturation(double densityTrainsPerKm, [Positive] double jamDensityTrainsPerKm)
    {
        Require.That(densityTrainsPerKm <= jamDensityTrainsPerKm, nameof(densityTrainsPerKm), "cannot be above the jam density");
        return densityTrainsPerKm / jamDensityTrainsPerKm;
    }

    [Rule("flow.signal-speed", "Mean speed by signal aspect", Source), Sample("70")]
    [Formula("towards_yellow = 0.7 * green_speed", "towards_red = 0.4 * green_speed")]
    public static (double TowardsYellowKmh, double TowardsRedKmh) SignalSpeed(double greenSpeedKmh) =>
        (0.7 * greenSpeedKmh, 0.4 * greenSpeedKmh);

    [Rule("flow.response", "Section's response to more trains", Source, Gives = "response"), Sample("132, 128")]
    [Formula("As inflow rises, outflow rises (positive), stays within the tolerance (saturated) or falls (oversaturated).")]
    public static FlowResponse Response(double outflowBeforeTrains, double outflowAfterTrains, double toleranceTrains = 0) =>
        Math.Abs(outflowAfterTrains - outflowBeforeTrains) <= toleranceTrains ? FlowResponse.Saturated
        : outflowAfterTrains > outflowBeforeTrains ? FlowResponse.Positive
        : FlowResponse.Oversaturated;

    [Rule("flow.practical-capacity", "Capacity actually reached", Source, Gives = "practical_trains_per_day"), Sample("160")]
    [Formula("practical = reached_share * capacity", "The share of 0.9 comes from one simulated section, and is not a norm.")]
    public static double PracticalCapacity(double capacityTrainsPerDay, [Share] double reachedShare = 0.9) =>
        reachedShare * capacityTrainsPerDay;
}
