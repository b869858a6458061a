using static DispatchHub.Planning.Norms.Arithmetic;

namespace DispatchHub.Planning.Norms;

/// <summary>The coefficients that tell one type of graph from another.</summary>
internal static class GraphNorms
{
    private const string Source = "textbook 2.3";

    [Rule("graph.classify", "Type of graph", Source), Sample("1, 24, 22, 10, 1, 29")]
    [Formula(
        "parallel: one speed class in each direction; paired: as many odd trains as even",
        "packets: none, part or all, by the packet coefficient",
        "maximum: the heavier direction fills 0.85 of capacity on single track, 0.91 on double")]
    public static (bool Parallel, bool Paired, PacketUse Packets, bool Maximum) Classify(
        [Positive] int tracks, double oddTrains, double evenTrains, double trainsInPackets, [Positive] int speedClasses,
        [Positive] double capacityPairsPerDay)
    {
        Require.That(oddTrains + evenTrains > 0, nameof(oddTrains), "there must be a train in one direction at least");
        var packets = PacketShare(trainsInPackets, oddTrains + evenTrains) switch
        {
            0 => PacketUse.None,
            1 => PacketUse.All,
            _ => PacketUse.Part,
        };
        var fill = Math.Max(oddTrains, evenTrains) / capacityPairsPerDay;
        return (speedClasses == 1, oddTrains == evenTrains, packets, AtMost(MaximumFill(tracks), fill));
    }

    /// <summary>The share of capacity that a maximum graph uses, which is also the permitted utilisation.</summary>
    public static double MaximumFill(int tracks) => tracks == 1 ? 0.85 : 0.91;

    [Rule("graph.non-identity", "Non-identity coefficient", Source, Gives = "non_identity"), Sample("[40, 40, 43, 47, 44]")]
    [Formula("non_identity = mean(times) / max(times)", "Give periods to judge the graph, or odd plus even runs to judge the stretches.")]
    public static double NonIdentity([Positive] double[] timesMin) => timesMin.Average() / timesMin.Max();

    [Rule("graph.imbalance", "Unpairedness coefficient", Source, Gives = "unpairedness"), Sample("24, 18")]
    [Formula("unpairedness = trains in the lighter direction / trains in the heavier")]
    public static double Imbalance(double oddTrainsPerDay, double evenTrainsPerDay)
    {
        Require.That(oddTrainsPerDay + evenTrainsPerDay > 0, nameof(oddTrainsPerDay), "there must be a train in one direction at least");
        return Math.Min(oddTrainsPerDay, evenTrainsPerDay) / Math.Max(oddTrainsPerDay, evenTrainsPerDay);
    }

    [Rule("graph.packet-share", "Packet coefficient", Source, Gives = "packet_coefficient"), Sample("12, 30")]
    [Formula("packet_coefficient = trains_in_packets / all_trains")]
    public static double PacketShare(double trainsInPackets, [Positive] double allTrains)
    {
        Require.That(trainsInPackets <= allTrains, nameof(trainsInPackets), "cannot be more than all the trains");
        return trainsInPackets / allTrains;
    }
}

internal enum PacketUse { None, Part, All }
