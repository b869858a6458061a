namespace DispatchHub.Planning.Norms;

/// <summary>How a pair of trains crosses at one end of a single-track stretch.</summary>
internal enum EndType
{
    /// <summary>The train leaving the stretch stops, and the opposing one runs in without stopping.</summary>
    Stop,

    /// <summary>The train leaving the stretch runs through, and the opposing one starts from rest.</summary>
    Start,

    /// <summary>Both stand, as at the end of a section.</summary>
    Terminal,
}

internal sealed record StretchEnds(EndType Near, EndType Far)
{
    public override string ToString() => $"{Near}/{Far}".ToLowerInvariant();
}

/// <summary>The period of a paired single-track graph: how long one pair of trains holds a stretch.</summary>
internal static class PeriodNorms
{
    private const string Source = "textbook 4.2.1";

    public static double EndAllowance(
        EndType end, double opposingArrivalIntervalMin, double crossingIntervalMin, double accelerationMin, double decelerationMin) =>
        end switch
        {
            EndType.Stop => opposingArrivalIntervalMin + decelerationMin,
            EndType.Start => crossingIntervalMin + accelerationMin,
            _ => crossingIntervalMin + accelerationMin + decelerationMin,
        };

    [Rule("capacity.period", "Period of a paired single-track graph", Source, Gives = "periods_min")]
    [Sample("[15, 20, 17], [16, 21, 16], ['terminal/stop', 'start/start', 'stop/terminal'], 4, 2")]
    [Formula(
        "period = odd_run + even_run + an allowance for each end",
        "stop: opposing_arrival_interval + deceleration; start: crossing_interval + acceleration",
        "terminal: crossing_interval + acceleration + deceleration (reconstructed)")]
    public static double[] Periods(
        [Positive] double[] oddRunMin, [Positive] double[] evenRunMin, StretchEnds[] endTypes,
        double opposingArrivalIntervalMin, double crossingIntervalMin, double accelerationMin = 1, double decelerationMin = 1)
    {
        Require.Count(evenRunMin, oddRunMin.Length, "stretch");
        Require.Count(endTypes, oddRunMin.Length, "stretch");
        return [.. endTypes.Select((ends, i) => oddRunMin[i] + evenRunMin[i] + Allowance(ends.Near) + Allowance(ends.Far))];

        double Allowance(EndType end) =>
            EndAllowance(end, opposingArrivalIntervalMin, crossingIntervalMin, accelerationMin, decelerationMin);
    }

    [Rule("capacity.crossing-scheme", "Crossing scheme of a section", Source), Sample("[15, 17, 16, 20, 16], [16, 17, 17, 21, 18], 4, 2")]
    [Formula(
        "The hardest stretch, with the largest odd_run + even_run, takes the scheme with the shortest period.",
        "Outward from it, a station that is 'stop' for one stretch is 'start' for the next. The section's ends are 'terminal'.")]
    public static (int HardestStretch, StretchEnds[] EndTypes, double[] PeriodsMin) BestScheme(
        [Positive] double[] oddRunMin, [Positive] double[] evenRunMin,
        double opposingArrivalIntervalMin, double crossingIntervalMin, double accelerationMin = 1, double decelerationMin = 1)
    {
        Require.Count(evenRunMin, oddRunMin.Length, "stretch");
        var hardest = Enumerable.Range(0, oddRunMin.Length).MaxBy(i => oddRunMin[i] + evenRunMin[i]);
        var startIsShorter = crossingIntervalMin + accelerationMin <= opposingArrivalIntervalMin + decelerationMin;
        var ends = oddRunMin.Select((_, i) =>
        {
            var type = int.IsEvenInteger(i - hardest) == startIsShorter ? EndType.Start : EndType.Stop;
            return new StretchEnds(i == 0 ? EndType.Terminal : type, i == oddRunMin.Length - 1 ? EndType.Terminal : type);
        }).ToArray();
        var periods = Periods(
            oddRunMin, evenRunMin, ends, opposingArrivalIntervalMin, crossingIntervalMin, accelerationMin, decelerationMin);
        return (hardest + 1, ends, periods);
    }
}
