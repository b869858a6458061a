namespace DispatchHub.Planning.Norms;

/// <summary>A half-run, from rest to rest, over segments with different speed limits.</summary>
internal static class SpeedLimitNorms
{
    [Rule("shunting.half-run-limits", "Half-run with changing limits", "paper 2, 6-19"), Reconstructed, Sample("[530, 390], [25, 10], 6")]
    [Formula(
        "rate p = (alpha + beta * wagons) / 2. A segment with limit V is entered at v1 and left at v2; v = max(v1, v2).",
        "change: length = p * |v2^2 - v1^2| / 7.2; time = p * |v2 - v1| / 60",
        "peak: length = p * (V^2 - v^2) / 3.6; time = p * (V - v) / 30, with V lowered if the segment is too short",
        "cruise: the rest of the length; time = 0.06 * length / V",
        "A boundary is passed at the lower limit, or slower if there is no room to reach it or to brake from it.")]
    public static (
        double RateSPerKmh, double[] ChangeLengthsM, double[] PeakLengthsM, double[] CruiseLengthsM, double[] ChangeTimesMin,
        double[] PeakTimesMin, double[] CruiseTimesMin, double[] SegmentTimesMin, double TimeMin)
        HalfRun(
            [Positive] double[] segmentLengthsM, [Positive] double[] segmentLimitsKmh, double wagons,
            [Positive] double alphaSPerKmh = ShuntingNorms.Alpha, double betaSPerKmh = ShuntingNorms.Beta)
    {
        Require.Count(segmentLimitsKmh, segmentLengthsM.Length, "segment");
        var rate = (alphaSPerKmh + betaSPerKmh * wagons) / 2;
        var speeds = BoundarySpeeds(segmentLengthsM, segmentLimitsKmh, rate);
        var segments = segmentLengthsM.Select((length, i) => Run(length, segmentLimitsKmh[i], speeds[i], speeds[i + 1], rate)).ToList();
        var times = Each(segment => segment.Change.Min + segment.Peak.Min + segment.Cruise.Min);
        return (
            rate,
            Each(segment => segment.Change.M), Each(segment => segment.Peak.M), Each(segment => segment.Cruise.M),
            Each(segment => segment.Change.Min), Each(segment => segment.Peak.Min), Each(segment => segment.Cruise.Min),
            times, times.Sum());

        double[] Each(Func<Segment, double> figure) => [.. segments.Select(figure)];
    }

    private static double[] BoundarySpeeds(double[] lengthsM, double[] limitsKmh, double rate)
    {
        double[] speeds = [0, .. limitsKmh.Zip(limitsKmh.Skip(1), Math.Min), 0];
        for (var i = 0; i < lengthsM.Length; i++)
            speeds[i + 1] = Math.Min(speeds[i + 1], Reached(speeds[i], lengthsM[i], rate));
        for (var i = lengthsM.Length - 1; i >= 0; i--)
            speeds[i] = Math.Min(speeds[i], Reached(speeds[i + 1], lengthsM[i], rate));
        return speeds;
    }

    private static Segment Run(double lengthM, double limit, double entry, double exit, double rate)
    {
        var faster = Math.Max(entry, exit);
        var change = Accelerate(Math.Min(entry, exit), faster, rate);
        var restM = Math.Max(0, lengthM - change.M);
        var climb = Accelerate(faster, Math.Min(limit, Reached(faster, restM / 2, rate)), rate);
        var cruiseM = Math.Max(0, restM - 2 * climb.M);
        return new(change, new(2 * climb.M, 2 * climb.Min), new(cruiseM, RunningNorms.Run(cruiseM, limit)));
    }

    private static Part Accelerate(double from, double to, double rate) =>
        new(rate * (to * to - from * from) / 7.2, rate * (to - from) / 60);

    private static double Reached(double from, double overM, double rate) => Math.Sqrt(from * from + 7.2 * overM / rate);

    private readonly record struct Part(double M, double Min);

    private sealed record Segment(Part Change, Part Peak, Part Cruise);
}
