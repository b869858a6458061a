using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>Available capacity: how many trains the line can take in a day.</summary>
internal static class CapacityNorms
{
    [Rule("capacity.time-budget", "Daily time budget", "textbook 4.2", Gives = "budget_min"), Sample("60, 0.95")]
    [Formula("budget = (1440 - window) * reliability")]
    public static double TimeBudget(double windowMin, [Positive, Share] double reliability)
    {
        Require.That(windowMin < DayMin, nameof(windowMin), "must be shorter than the day's 1440 minutes");
        return (DayMin - windowMin) * reliability;
    }

    [Rule("capacity.reliability-single", "Reliability of single track", "textbook 4.2", Gives = "reliability"), Sample("47")]
    [Formula("By the nearest period, the lower on a tie: 30 min 0.94; 40 min 0.95; 50 min 0.96")]
    public static double SingleTrackReliability([Positive] double periodMin) =>
        periodMin switch { <= 35 => 0.94, <= 45 => 0.95, _ => 0.96 };

    [Rule("capacity.reliability-double", "Reliability of double track", "textbook 4.2", Gives = "reliability"), Sample("8, true")]
    [Formula("By the nearest headway, the lower on a tie: 6 min 0.90; 8 min 0.92; 10 min 0.93", "Electric traction adds 0.01.")]
    public static double DoubleTrackReliability([Positive] double headwayMin, bool electric) => headwayMin switch
    {
        <= 7 => electric ? 0.91 : 0.90,
        <= 9 => electric ? 0.93 : 0.92,
        _ => electric ? 0.94 : 0.93,
    };

    [Rule("capacity.single-track-paired", "Single track, paired graph", "textbook 4.2.1"), Sample("[40, 43, 47, 44], 60, 0.96")]
    [Formula("stretch_capacity = floor((1440 - window) * reliability / period)", "section_capacity = that of the limiting stretch")]
    public static (int[] StretchCapacityPairsPerDay, int SectionCapacityPairsPerDay, int LimitingStretch) SingleTrack(
        [Positive] double[] periodsMin, double windowMin, [Positive, Share] double reliability)
    {
        int[] pairs = [.. periodsMin.Select(period => Down(TimeBudget(windowMin, reliability) / period))];
        return (pairs, pairs.Min(), Array.IndexOf(periodsMin, periodsMin.Max()) + 1);
    }

    [Rule("capacity.single-track-part-packet", "Single track, two-train packets", "textbook 4.3", Gives = "capacity_pairs_per_day")]
    [Formula("capacity = floor(2 * budget / ((2 - a) * period + 2 * packet_headway * a))", "a = packet_coefficient")]
    [Sample("45, 10, 0.6, 60, 0.95")]
    public static int PartPacket(
        [Positive] double periodMin, [Positive] double packetHeadwayMin, [Share] double packetCoefficient, double windowMin,
        [Positive, Share] double reliability) =>
        Down(2 * TimeBudget(windowMin, reliability) / ((2 - packetCoefficient) * periodMin + 2 * packetHeadwayMin * packetCoefficient));

    [Rule("capacity.packet-share-needed", "Packet coefficient for a target", "textbook 4.3"), Reconstructed, Sample("34, 45, 10, 60, 0.95")]
    [Formula(
        "packet_coefficient = 2 * (target * period - budget) / (target * (period - 2 * packet_headway))",
        "At 0 or less no packets are needed, and above 1 the target is out of reach. Round it up, never down.")]
    public static (double PacketCoefficient, bool PacketsNeeded, bool Reachable) PacketShareNeeded(
        [Positive] double targetPairsPerDay, [Positive] double periodMin, [Positive] double packetHeadwayMin, double windowMin,
        [Positive, Share] double reliability)
    {
        Require.That(periodMin > 2 * packetHeadwayMin, nameof(periodMin), "must be more than two packet headways, or packets gain nothing");
        var lackingMin = targetPairsPerDay * periodMin - TimeBudget(windowMin, reliability);
        var share = 2 * lackingMin / (targetPairsPerDay * (periodMin - 2 * packetHeadwayMin));
        return (share, !AtMost(share, 0), AtMost(share, 1));
    }

    [Rule("capacity.double-track", "Double track, one direction", "textbook 4.2.2", Gives = "capacity_trains_per_day")]
    [Sample("8, 120, 0.93")]
    [Formula("capacity = floor((1440 - window) * reliability / headway)", "Without automatic block, headway = run + succession interval.")]
    public static int DoubleTrack([Positive] double headwayMin, double windowMin, [Positive, Share] double reliability) =>
        Down(TimeBudget(windowMin, reliability) / headwayMin);

    [Rule("capacity.multi-track", "Three and four tracks, one direction", "textbook 4.2.2", Gives = "capacity_trains_per_day")]
    [Formula("capacity = sum of floor(budget / headway) over its one-way tracks + floor(budget / period) for a two-way track")]
    [Sample("[8], 120, 0.93, 40")]
    public static int MultiTrack(
        [Positive] double[] oneWayHeadwaysMin, double windowMin, [Positive, Share] double reliability,
        [Positive] double? twoWayPeriodMin = null) =>
        oneWayHeadwaysMin.Select(headway => DoubleTrack(headway, windowMin, reliability))
            .Append(twoWayPeriodMin is { } period ? SingleTrack([period], windowMin, reliability).SectionCapacityPairsPerDay : 0).Sum();

    [Rule("capacity.non-parallel", "Freight paths in a mixed-speed graph", "textbook 4.2.4", Gives = "freight_pairs_per_day")]
    [Formula("freight = floor(parallel - sum(displacement * other)), and 0 if the others fill the line"), Sample("34, [5, 2], [1.4, 2.6]")]
    public static int NonParallel(double parallelPairsPerDay, double[] otherPairsPerDay, double[] displacements)
    {
        Require.Count(displacements, otherPairsPerDay.Length, "kind of train");
        return Math.Max(0, Down(parallelPairsPerDay - SumOfProducts(otherPairsPerDay, displacements)));
    }

    [Rule("capacity.kinds", "Resultant capacity and its use", "textbook 4.1"), Sample("[34, 40, 38], 24")]
    [Formula(
        "resultant = the least of the elements: stretches, stations, power supply, depots",
        "utilisation = equivalent / resultant; spare = practical_share * resultant - equivalent, the share being 0.6-0.75")]
    public static (double ResultantPairsPerDay, double Utilisation, double SparePairsPerDay) Resultant(
        [Positive] double[] elementPairsPerDay, double equivalentPairsPerDay, [Share] double practicalShare = 0.75)
    {
        var resultant = elementPairsPerDay.Min();
        return (resultant, equivalentPairsPerDay / resultant, practicalShare * resultant - equivalentPairsPerDay);
    }
}
