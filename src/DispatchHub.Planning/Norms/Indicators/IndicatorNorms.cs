using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>The figures by which a whole graph is judged.</summary>
internal static class IndicatorNorms
{
    [Rule("graph.speeds", "Mean speeds", "textbook 7.5.2, 9.1"), Sample("4800, 88, 8, 24, 30")]
    [Formula(
        "speed = train_km / hours. Running speed counts motion; technical adds start_stop;",
        "sectional adds intermediate_stops; route adds technical_stops. speed_coefficient = sectional / technical")]
    public static (double RunningKmh, double TechnicalKmh, double SectionalKmh, double RouteKmh, double SpeedCoefficient) Speeds(
        double trainKm, [Positive] double motionH, double startStopH, double intermediateStopsH, double technicalStopsH = 0)
    {
        var (technical, sectional) = (motionH + startStopH, motionH + startStopH + intermediateStopsH);
        var route = sectional + technicalStopsH;
        return (trainKm / motionH, trainKm / technical, trainKm / sectional, trainKm / route, technical / sectional);
    }

    [Rule("graph.train-hours", "Train-hours from clock times", "textbook 9.1", Gives = "train_hours")]
    [Formula(
        "train_hours = sum(arrivals) - sum(departures) + 24 * trains running over midnight",
        "Give both lists in the same order of trains.")]
    [Sample("['08:10', '22:30'], ['11:40', '01:45']")]
    public static double TrainHours(LocalTime[] departuresHhmm, LocalTime[] arrivalsHhmm)
    {
        Require.Count(arrivalsHhmm, departuresHhmm.Length, "departure");
        return departuresHhmm.Zip(arrivalsHhmm, (departure, arrival) => WithinDay(MinuteOfDay(arrival) - MinuteOfDay(departure)))
            .Sum() / 60;
    }

    [Rule("graph.station-dwell", "Mean stay at a technical station", "textbook 9.1", Gives = "mean_stay_h"), Sample("[9.6, 8.4], [11, 11]")]
    [Formula("mean_stay = sum(standing) / sum(trains), over the directions; for transit trains or for engines")]
    public static double StationDwell(double[] standingH, double[] trains)
    {
        Require.Count(trains, standingH.Length, "direction");
        Require.That(trains.Sum() > 0, nameof(trains), "there must be one train at least");
        return standingH.Sum() / trains.Sum();
    }

    [Rule("graph.fill", "Capacity fill", "textbook 7.4", Gives = "graph_fill_ratio"), Sample("60, 2, 2.6, 20, 1.4, 8")]
    [Formula("graph_fill_ratio = (freight + pickup * (pickup_displacement - 1) + passenger * passenger_displacement) * headway / 1440")]
    public static double Fill(
        double freightPairsPerDay, double pickupPairsPerDay, [Positive] double pickupDisplacement, double passengerPairsPerDay,
        double passengerDisplacement, [Positive] double headwayMin) =>
        (freightPairsPerDay + pickupPairsPerDay * (pickupDisplacement - 1) + passengerPairsPerDay * passengerDisplacement)
        * headwayMin / DayMin;

    [Rule("graph.punctuality", "Graph performance", "textbook 9.1", Gives = "performance_percent"), Sample("80, 6, 4, 100")]
    [Formula("performance = 100 * (on_time + delay_unchanged + delay_reduced) / all")]
    public static double Punctuality(int onTimeTrains, int delayUnchangedTrains, int delayReducedTrains, [Positive] int allTrains)
    {
        var kept = (double)onTimeTrains + delayUnchangedTrains + delayReducedTrains;
        Require.That(kept <= allTrains, nameof(allTrains), "is fewer than the three groups together");
        return 100 * kept / allTrains;
    }
}
