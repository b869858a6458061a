using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>How often a freight train is crossed or overtaken, and how long it stands each time.</summary>
internal static class MeetNorms
{
    private const string Source = "textbook 8.6";

    [Rule("speed.meet-count", "Numbers of crossings and overtakes", "textbook 8.4, 8.6"), Sample("260, 80, 18, 0.7, 0.5")]
    [Formula(
        "freight_crossings = (pair_run + pair_stops) * freight / 1440 - correction, for a freight pair",
        "passenger_crossings = (pair_run * (1 + time_ratio) + pair_stops) * freight / 1440 - 2 * correction, for a passenger pair",
        "overtakes = the same with (1 - time_ratio). None is below 0.",
        "passenger_crossing_stops = passenger_crossings - 0.9 * overtakes, as most overtakes fall on a crossing")]
    public static (double FreightCrossings, double PassengerCrossings, double Overtakes, double PassengerCrossingStops) Count(
        [Positive] double pairRunMin, double pairStopsMin, double freightPairsPerDay, [Positive, Share] double timeRatio,
        [Share] double correction)
    {
        var (crossings, overtakes) = (Met(1 + timeRatio, 2 * correction), Met(1 - timeRatio, 2 * correction));
        return (Met(1, correction), crossings, overtakes, crossings - 0.9 * overtakes);

        double Met(double runs, double less) => Math.Max(0, (pairRunMin * runs + pairStopsMin) * freightPairsPerDay / DayMin - less);
    }

    [Rule("speed.overtake-count", "Overtakes by one passenger train", "textbook 8.4", Gives = "overtakes"), Reconstructed]
    [Formula(
        "overtakes = freight_run * (1 - time_ratio) / spacing - correction",
        "spacing = the headway on a full graph, else 1440 / freight")]
    [Sample("130, 0.7, 10, 0.5")]
    public static double Overtakes(
        [Positive] double freightRunMin, [Positive, Share] double timeRatio, [Positive] double spacingMin, [Share] double correction) =>
        Math.Max(0, freightRunMin * (1 - timeRatio) / spacingMin - correction);

    [Rule("speed.crossing-dwell", "Stop for a crossing", Source), Sample("17, 4, 2, 0.7")]
    [Formula(
        "shortest = opposing_arrival_interval + crossing_interval; longest = stretch_run + crossing_interval; mean = halfway",
        "against_passenger = stretch_run * (1 + time_ratio) / 2 + shortest")]
    public static (double ShortestMin, double LongestMin, double MeanMin, double AgainstPassengerMin) CrossingDwell(
        [Positive] double stretchRunMin, double opposingArrivalIntervalMin, double crossingIntervalMin, [Positive, Share] double timeRatio)
    {
        var (shortest, longest) = (opposingArrivalIntervalMin + crossingIntervalMin, stretchRunMin + crossingIntervalMin);
        return (shortest, longest, (shortest + longest) / 2, stretchRunMin * (1 + timeRatio) / 2 + shortest);
    }

    [Rule("speed.crossing-dwell-by-fill", "Stop for a crossing, by capacity use", Source, Gives = "mean_min"), Uncertain]
    [Sample("17, 4, 2, 0.7")]
    [Formula("mean = 0.4 * stretch_run * graph_fill_ratio + opposing_arrival_interval / 2 + crossing_interval")]
    public static double CrossingDwellByFill(
        [Positive] double stretchRunMin, double opposingArrivalIntervalMin, double crossingIntervalMin, [Share] double graphFillRatio) =>
        0.4 * stretchRunMin * graphFillRatio + opposingArrivalIntervalMin / 2 + crossingIntervalMin;

    [Rule("speed.overtake-dwell", "Stop for an overtake, automatic block", Source), Sample("17, 0.7, 4, 5")]
    [Formula("shortest = following_arrival + following_departure", "longest = shortest + (1 - time_ratio) * stretch_run; mean = halfway")]
    public static (double ShortestMin, double LongestMin, double MeanMin) OvertakeDwell(
        [Positive] double stretchRunMin, [Positive, Share] double timeRatio, double followingArrivalMin, double followingDepartureMin) =>
        WaitForOvertake(followingArrivalMin + followingDepartureMin, stretchRunMin, timeRatio);

    [Rule("speed.overtake-dwell-sab", "Stop for an overtake, no automatic block", Source), Sample("17, 0.7, 4")]
    [Formula(
        "shortest = 2 * time_ratio * stretch_run + 2 * succession_interval",
        "longest = (1 + time_ratio) * stretch_run + 2 * succession_interval; mean = halfway")]
    public static (double ShortestMin, double LongestMin, double MeanMin) OvertakeDwellWithoutAutoBlock(
        [Positive] double stretchRunMin, [Positive, Share] double timeRatio, double successionIntervalMin) =>
        WaitForOvertake(2 * timeRatio * stretchRunMin + 2 * successionIntervalMin, stretchRunMin, timeRatio);

    [Rule("speed.packet-dwell", "Stop on a part-packet graph", Source, Gives = "mean_min"), Sample("12, 10, 0.3, 0.1")]
    [Formula("mean = dwell + packet_headway * (one_headway_share + 2 * two_headways_share)", "The shares are of stops longer by so much.")]
    public static double PacketDwell(
        double dwellMin, double packetHeadwayMin, [Share] double oneHeadwayShare, [Share] double twoHeadwaysShare)
    {
        Require.That(AtMost(oneHeadwayShare + twoHeadwaysShare, 1), nameof(twoHeadwaysShare), "the two shares total more than 1");
        return dwellMin + packetHeadwayMin * (oneHeadwayShare + 2 * twoHeadwaysShare);
    }

    [Rule("speed.passenger-grouping", "Passenger trains that overtake as one", Source), Reconstructed, Sample("25, 17, 0.7, 8, 4, 5")]
    [Formula(
        "bunch: passenger_headway < (1 + time_ratio) * stretch_run + station_intervals",
        "packet: passenger_headway < following_arrival + following_departure")]
    public static (bool Bunch, bool Packet) PassengerGrouping(
        double passengerHeadwayMin, [Positive] double stretchRunMin, [Positive, Share] double timeRatio, double stationIntervalsMin,
        double followingArrivalMin, double followingDepartureMin) =>
        (passengerHeadwayMin < (1 + timeRatio) * stretchRunMin + stationIntervalsMin,
            passengerHeadwayMin < followingArrivalMin + followingDepartureMin);

    private static (double, double, double) WaitForOvertake(double shortestMin, double stretchRunMin, double timeRatio)
    {
        var spread = (1 - timeRatio) * stretchRunMin;
        return (shortestMin, shortestMin + spread, shortestMin + spread / 2);
    }
}
