using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>The working fleet, by five methods. None counts engines in repair or reserve, and none rounds.</summary>
internal static class FleetNorms
{
    private const string Source = "textbook 7.5.1";

    [Rule("loco.fleet", "Working fleet, by demand factor", Source, Gives = "engines"), Sample("[20, 12], [21, 14], 2, 6")]
    [Formula("engines = sum(pairs * turnover / 24) * (1 + inspections_per_month * inspection / 720), over the sections")]
    public static double ByDemand(
        double[] pairsPerDay, [Positive] double[] turnoverH, double inspectionsPerMonth = 0, double inspectionH = 0)
    {
        Require.Count(turnoverH, pairsPerDay.Length, "section");
        return ByTime(SumOfProducts(pairsPerDay, turnoverH)) * (1 + inspectionsPerMonth * inspectionH / 720);
    }

    [Rule("loco.fleet-by-time", "Working fleet, by time", Source, Gives = "engines"), Sample("588")]
    [Formula("engines = locomotive_hours in a day / 24")]
    public static double ByTime(double locomotiveHours) => locomotiveHours / 24;

    [Rule("loco.fleet-by-run", "Working fleet, by daily run", Source, Gives = "engines"), Sample("660000, 55, 550, 0.1")]
    [Formula("engines = wagon_km * (1 + auxiliary_ratio) * traction_share / (wagons_per_train * daily_run)")]
    public static double ByDailyRun(
        double wagonKmPerDay, [Positive] double wagonsPerTrain, [Positive] double dailyRunKm, double auxiliaryRatio = 0,
        [Share] double tractionShare = 1) =>
        wagonKmPerDay * (1 + auxiliaryRatio) * tractionShare / (wagonsPerTrain * dailyRunKm);

    [Rule("loco.fleet-by-productivity", "Working fleet, by productivity", Source, Gives = "engines"), Sample("660000, 55, 3600, 1800000")]
    [Formula("engines = wagon_km * gross_train_mass * traction_share / (wagons_per_train * productivity)")]
    public static double ByProductivity(
        double wagonKmPerDay, [Positive] double wagonsPerTrain, double grossTrainMassT, [Positive] double productivityTonneKmPerDay,
        [Share] double tractionShare = 1) =>
        wagonKmPerDay * grossTrainMassT * tractionShare / (wagonsPerTrain * productivityTonneKmPerDay);

    [Rule("loco.fleet-by-statistics", "Working fleet, from past work", Source, Gives = "engines"), Sample("24, 5000, 5500")]
    [Formula("engines = past_engines * planned_wagons / past_wagons", "Wagons are those loaded, unloaded, received and handed over.")]
    public static double ByStatistics(double pastEngines, [Positive] double pastWagons, double plannedWagons) =>
        pastEngines * plannedWagons / pastWagons;
}
