using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>How long an engine's round takes, and how much work it does.</summary>
internal static class LocomotiveNorms
{
    [Rule("loco.district-length", "Longest locomotive district", "textbook 7.2"), Sample("15, 48, 550")]
    [Formula("by_service = service_interval * daily_run / 2 (TO-3)", "by_inspection = inspection_interval * daily_run / 24 (TO-2)")]
    public static (double ByServiceKm, double ByInspectionKm, double LengthKm) DistrictLength(
        double serviceIntervalDays, double inspectionIntervalH, double dailyRunKm)
    {
        var (byService, byInspection) = (serviceIntervalDays * dailyRunKm / 2, inspectionIntervalH * dailyRunKm / 24);
        return (byService, byInspection, Math.Min(byService, byInspection));
    }

    [Rule("loco.turnover", "Locomotive turnover", "textbook 7.4"), Sample("300, 40, 3, 2, 1, 1.5")]
    [Formula(
        "turnover = 2 * length / sectional_speed + home + turnaround + crew_change (standing both ways)",
        "operational = turnover - inside_depot", "demand_factor = turnover / 24")]
    public static (double TurnoverH, double OperationalH, double DemandFactor) Turnover(
        [Positive] double lengthKm, [Positive] double sectionalSpeedKmh, double homeH, double turnaroundH, double crewChangeH = 0,
        double insideDepotH = 0)
    {
        Require.That(insideDepotH <= homeH, nameof(insideDepotH), "is part of the time at the home station, and cannot be longer");
        var turnover = 2 * lengthKm / sectionalSpeedKmh + homeH + turnaroundH + crewChangeH;
        return (turnover, turnover - insideDepotH, turnover / 24);
    }

    [Rule("loco.station-time", "Locomotive time at a station", "textbook 7.4", Gives = "time_h"), Sample("0.6, 1, 0.9, 0.4, 0.3, 0.2")]
    [Formula(
        "time = through_share * (through + through_wait) + (1 - through_share) * (technical + service + wait)",
        "technical = station moves + coupling and uncoupling + brake test + departure")]
    public static double StationTime(
        double technicalH, double serviceH, double waitH, [Share] double throughShare = 0, double throughH = 0, double throughWaitH = 0) =>
        throughShare * (throughH + throughWaitH) + (1 - throughShare) * (technicalH + serviceH + waitH);

    [Rule("loco.through-share", "Share of engines that run through", "textbook 7.4", Gives = "through_share"), Sample("12, 30, 30")]
    [Formula("through_share = 2 * through / (arriving + departing)")]
    public static double ThroughShare(double throughTrains, [Positive] double arrivingTrains, [Positive] double departingTrains)
    {
        Require.That(throughTrains <= Math.Min(arrivingTrains, departingTrains), nameof(throughTrains), "is more than arrive or depart");
        return 2 * throughTrains / (arrivingTrains + departingTrains);
    }

    [Rule("loco.mileage", "Locomotive-km", "textbook 7.5.2"), Sample("12000, 0.1, 3600")]
    [Formula(
        "line_km = train_km * (1 + auxiliary_ratio) + multiple_unit_km; auxiliary_ratio = auxiliary km / train_km",
        "shunting_km = 5 * shunting_work + 1 * shunting_idle", "gross_tonne_km = gross_train_mass * train_km")]
    public static (double LineKm, double ShuntingKm, double GrossTonneKm) Mileage(
        double trainKm, double auxiliaryRatio, double grossTrainMassT, double multipleUnitKm = 0, double shuntingWorkH = 0,
        double shuntingIdleH = 0) =>
        (trainKm * (1 + auxiliaryRatio) + multipleUnitKm, 5 * shuntingWorkH + shuntingIdleH, grossTrainMassT * trainKm);

    [Rule("loco.daily-run", "Mean daily run", "textbook 7.5.2", Gives = "daily_run_km"), Sample("13200, 24")]
    [Formula("daily_run = line_km / engines; engines = locomotive-hours / 24")]
    public static double DailyRun(double lineKmPerDay, [Positive] double engines) => lineKmPerDay / engines;

    [Rule("loco.engines-freed", "Engines freed by a longer daily run", "textbook 7.5.2", Gives = "freed_engines")]
    [Sample("13200, 550, 600")]
    [Formula("freed = line_km / planned_run - line_km / actual_run")]
    public static double EnginesFreed(double lineKmPerDay, [Positive] double plannedRunKm, [Positive] double actualRunKm) =>
        lineKmPerDay / plannedRunKm - lineKmPerDay / actualRunKm;

    [Rule("loco.productivity", "Locomotive productivity", "textbook 7.5.2", Gives = "productivity_tonne_km_per_day")]
    [Sample("3600, 550, 0.1")]
    [Formula("productivity = gross_train_mass * daily_run / (1 + auxiliary_ratio)")]
    public static double Productivity(double grossTrainMassT, double dailyRunKm, double auxiliaryRatio = 0) =>
        grossTrainMassT * dailyRunKm / (1 + auxiliaryRatio);

    [Rule("loco.time-budget", "An engine's day", "textbook 7.5.2"), Sample("550, 50, [2, 2, 4, 5]")]
    [Formula("moving = daily_run / technical_speed; each share = 100 * hours / 24", "With the standing times it should total 24 h.")]
    public static (double MovingH, double MovingPercent, double[] StandingPercent, double UnaccountedH) TimeBudget(
        double dailyRunKm, [Positive] double technicalSpeedKmh, double[] standingH)
    {
        var moving = dailyRunKm / technicalSpeedKmh;
        Require.That(AtMost(moving + standingH.Sum(), 24), nameof(standingH), $"with {moving:G4} h moving, comes to more than 24 h");
        return (moving, 100 * moving / 24, [.. standingH.Select(hours => 100 * hours / 24)], 24 - moving - standingH.Sum());
    }
}
