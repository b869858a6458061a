using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>Sectional speed against running speed. The time ratio is a passenger train's running time over a freight train's.</summary>
internal static class SpeedNorms
{
    private const string Beta = "speed_coefficient";

    [Rule("speed.coefficient", "Speed coefficient", "textbook 8.3"), Sample("260, 5, 12, 1, 20")]
    [Formula(
        "stops = crossings * crossing_dwell + overtakes * overtake_dwell, for a freight pair",
        "speed_coefficient = sectional speed / running speed = pair_run / (pair_run + stops)")]
    public static (double StopsMin, double SpeedCoefficient) Coefficient(
        [Positive] double pairRunMin, double crossings, double crossingDwellMin, double overtakes, double overtakeDwellMin)
    {
        var stops = crossings * crossingDwellMin + overtakes * overtakeDwellMin;
        return (stops, pairRunMin / (pairRunMin + stops));
    }

    [Rule("speed.saturated", "Speed on a saturated graph", "textbook 8.1-8.2", Gives = "sectional_speed_kmh"), Reconstructed]
    [Formula(
        "sectional_speed = 2 * length * pairs / (24 * stretches - pairs * (first_crossing + last_crossing + end_slack) / 60)",
        "end_slack totals the amounts by which the end stretches' periods are shorter than the rest. That term is uncertain.")]
    [Sample("120, 30, 8, 2, 2")]
    public static double Saturated(
        [Positive] double lengthKm, [Positive] double pairsPerDay, [Positive] int stretches, double firstCrossingMin,
        double lastCrossingMin, double endSlackMin = 0)
    {
        var trainHours = 24.0 * stretches - pairsPerDay * (firstCrossingMin + lastCrossingMin + endSlackMin) / 60;
        Require.That(trainHours > 0, nameof(pairsPerDay), "is so many that the intervals alone fill the day");
        return 2 * lengthKm * pairsPerDay / trainHours;
    }

    [Rule("speed.stop-time", "First estimate of stop time", "textbook 8.4, 8.6"), Reconstructed, Sample("260, 18, 5, 0.7, 12, 20")]
    [Formula(
        "A = freight * crossing_dwell + passenger * ((1 + time_ratio) * crossing_dwell + (1 - time_ratio) * overtake_dwell)",
        "stops = pair_run * A / (1440 - (freight + passenger) * crossing_dwell - passenger * overtake_dwell)",
        "speed_coefficient = 1 - A / (1440 - time_ratio * passenger * (overtake_dwell - crossing_dwell))")]
    public static (double StopsMin, double SpeedCoefficient) StopTime(
        [Positive] double pairRunMin, double freightPairsPerDay, double passengerPairsPerDay, [Positive, Share] double timeRatio,
        double crossingDwellMin, double overtakeDwellMin)
    {
        var a = freightPairsPerDay * crossingDwellMin
            + passengerPairsPerDay * ((1 + timeRatio) * crossingDwellMin + (1 - timeRatio) * overtakeDwellMin);
        var free = DayMin - (freightPairsPerDay + passengerPairsPerDay) * crossingDwellMin - passengerPairsPerDay * overtakeDwellMin;
        Require.That(free > 0, nameof(freightPairsPerDay), "with these stops, so many trains would stand all day");
        return (pairRunMin * a / free, 1 - a / (DayMin - timeRatio * passengerPairsPerDay * (overtakeDwellMin - crossingDwellMin)));
    }

    [Rule("speed.fill-factor", "Fill factor", "textbook 8.5"), Sample("0.5")]
    [Formula("fill_factor = 0.75 + 0.3 * graph_fill_ratio", "divisor = 1440 / fill_factor")]
    public static (double FillFactor, double DivisorMin) Fill([Share] double graphFillRatio)
    {
        var factor = 0.75 + 0.3 * graphFillRatio;
        return (factor, DayMin / factor);
    }

    [Rule("speed.beta-single", "Speed coefficient on single track", "textbook 8.5", Gives = Beta), Sample("18, 5, 0.7, 12, 20")]
    [Formula(
        "lost = (freight + 1.2 * time_ratio * passenger) * crossing_dwell + (1 - 0.7 * time_ratio) * passenger * overtake_dwell",
        "speed_coefficient = 1 - (0.75 + 0.3 * graph_fill_ratio) * lost / 1440")]
    public static double SingleTrack(
        double freightPairsPerDay, double passengerPairsPerDay, [Positive, Share] double timeRatio, double crossingDwellMin,
        double overtakeDwellMin, [Share] double graphFillRatio = 0.5) =>
        AfterLosing(
            (freightPairsPerDay + 1.2 * timeRatio * passengerPairsPerDay) * crossingDwellMin
            + (1 - 0.7 * timeRatio) * passengerPairsPerDay * overtakeDwellMin,
            graphFillRatio);

    [Rule("speed.beta-double", "Speed coefficient on double track", "textbook 8.5", Gives = Beta), Sample("20, 0.7, 20, 2, 10")]
    [Formula(
        "lost = (1 - 0.7 * time_ratio) * (overtake_dwell + (bunch_trains - 1) * bunch_headway) * passenger / bunch_trains",
        "speed_coefficient = 1 - (0.75 + 0.3 * graph_fill_ratio) * lost / 1440; count only passenger trains that overtake")]
    public static double DoubleTrack(
        double passengerPairsPerDay, [Positive, Share] double timeRatio, double overtakeDwellMin, [Positive] int bunchTrains = 1,
        double bunchHeadwayMin = 0, [Share] double graphFillRatio = 0.5) =>
        AfterLosing(
            (1 - 0.7 * timeRatio) * (overtakeDwellMin + (bunchTrains - 1) * bunchHeadwayMin) * passengerPairsPerDay / bunchTrains,
            graphFillRatio);

    [Rule("speed.packet", "Speed coefficient on a part-packet graph", "textbook 8.7"), Uncertain, Sample("0.5, 24, 5, 0.7, 12, 20, 20")]
    [Formula(
        "a = packet_share_ratio; singles = (1 - a) * freight; packets = a * freight / 2; stops_per_crossing = 0.85 + 0.8 * a",
        "each passenger pair costs c = 1.2 * time_ratio * passenger_crossing_dwell + (1 - 0.7 * time_ratio) * overtake_dwell",
        "speed_coefficient = 1 - ((1 - 0.3 * a) * crossing_dwell * freight + (1 - 0.5 * a) * c * passenger) / 1600")]
    public static (double Singles, double Packets, double GraphLines, double StopsPerCrossing, double SpeedCoefficient, bool InValidRange)
        PartPacket(
            [Share] double packetShareRatio, double freightPairsPerDay, double passengerPairsPerDay, [Positive, Share] double timeRatio,
            double crossingDwellMin, double passengerCrossingDwellMin, double overtakeDwellMin)
    {
        var (a, freight) = (packetShareRatio, freightPairsPerDay);
        var perPassenger = 1.2 * timeRatio * passengerCrossingDwellMin + (1 - 0.7 * timeRatio) * overtakeDwellMin;
        var beta = AfterLosing((1 - 0.3 * a) * crossingDwellMin * freight + (1 - 0.5 * a) * perPassenger * passengerPairsPerDay, 0.5);
        return ((1 - a) * freight, a * freight / 2, (1 - a / 2) * freight, 0.85 + 0.8 * a, beta, PacketSaving(a).InValidRange);
    }

    [Rule("speed.packet-saving", "Crossing stops saved by packets", "textbook 8.7"), Sample("0.5")]
    [Formula("crossing_stops_saved = 100 * (1 - (0.95 - 0.3 * packet_share_ratio))", "Valid for shares from 0.33 to 0.67.")]
    public static (double CrossingStopsSavedPercent, bool InValidRange) PacketSaving([Share] double packetShareRatio) =>
        (100 * (1 - (0.95 - 0.3 * packetShareRatio)), packetShareRatio is >= 0.33 and <= 0.67);

    private static double AfterLosing(double lostMin, double graphFillRatio)
    {
        var beta = 1 - lostMin / Fill(graphFillRatio).DivisorMin;
        Require.That(beta > 0, "passengerPairsPerDay", "with these stops, so many trains would stand all day");
        return beta;
    }
}
