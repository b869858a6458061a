namespace DispatchHub.Planning.Norms;

/// <summary>When a train takes a block and when it frees it, on any clock that the train's other holds share.</summary>
internal sealed record BlockHold([Signed] double BeginMin, [Signed] double EndMin);

/// <summary>The least gaps between following trains on a stretch.</summary>
internal static class HeadwayNorms
{
    private const string Source = "textbook 3.2.2";

    [Rule("headway.auto-block", "Packet headway under automatic block", Source), Sample("800, 800, [1800, 2000, 1900], 60")]
    [Formula(
        "distance = first_train/2 + three blocks + second_train/2 (green to green)",
        "distance = first_train/2 + two blocks + sighting + second_train/2 (green to yellow; reconstructed)",
        "headway = 0.06 * distance / speed + extra, where extra is route setting and the driver's reaction")]
    public static (double DistanceM, double HeadwayMin) AutoBlock(
        double firstTrainM, double secondTrainM, [Positive] double[] blocksM, [Positive] double speedKmh, double extraMin = 0)
    {
        Require.That(blocksM.Length is 2 or 3, nameof(blocksM), "give the two or three blocks that part the trains");
        var distance = firstTrainM / 2 + blocksM.Sum() + secondTrainM / 2 + (blocksM.Length == 2 ? IntervalNorms.Sighting(speedKmh) : 0);
        return (distance, RunningNorms.Run(distance, speedKmh) + extraMin);
    }

    [Rule("headway.semi-auto", "Packet headway under semi-automatic block", Source, Gives = "headway_min"), Sample("[9, 11], [4, 3]")]
    [Formula("headway = max(part_run + succession_interval) over the post-to-post parts of the stretch")]
    public static double SemiAuto([Positive] double[] partRunMin, double[] successionIntervalMin)
    {
        Require.Count(successionIntervalMin, partRunMin.Length, "part");
        return partRunMin.Zip(successionIntervalMin, (run, interval) => run + interval).Max();
    }

    [Rule("headway.block-hold", "Blocking time of one block", Source, Gives = "hold_min"), Sample("1000, 2000, 800, 60")]
    [Formula("hold = route + sighting + 0.06 * (approach + block + train) / speed + release")]
    public static double Hold(
        double approachM, [Positive] double blockM, double trainM, [Positive] double speedKmh,
        double routeMin = 0.15, double sightingMin = 0.2, double releaseMin = 0.05) =>
        routeMin + sightingMin + RunningNorms.Run(approachM + blockM + trainM, speedKmh) + releaseMin;

    [Rule("headway.blocking-time", "Headway from blocking times", Source), Reconstructed]
    [Sample("[{'begin_min': 0, 'end_min': 4}, {'begin_min': 2, 'end_min': 7}], "
        + "[{'begin_min': 0, 'end_min': 3}, {'begin_min': 1, 'end_min': 4}]")]
    [Formula("headway = max over blocks (first train's end - second train's begin)", "Each is timed from its own begin on block 1.")]
    public static (double HeadwayMin, int CriticalBlock) BlockingTime(BlockHold[] firstTrain, BlockHold[] secondTrain)
    {
        Require.Count(secondTrain, firstTrain.Length, "block");
        Require.That(firstTrain.All(hold => hold.BeginMin <= hold.EndMin), nameof(firstTrain), "a hold ends before it begins");
        Require.That(secondTrain.All(hold => hold.BeginMin <= hold.EndMin), nameof(secondTrain), "a hold ends before it begins");
        var (block, gap) = firstTrain.Zip(secondTrain, (first, second) => first.EndMin - second.BeginMin).Index().MaxBy(each => each.Item);
        return (gap - firstTrain[0].BeginMin + secondTrain[0].BeginMin, block + 1);
    }
}
