namespace DispatchHub.Planning.Norms;

/// <summary>Shunting moves. A half-run is one move with no reversal.</summary>
internal static class ShuntingNorms
{
    /// <summary>Seconds to gain and then lose 1 km/h: the engine's part, and each wagon's.</summary>
    public const double Alpha = 2.44, Beta = 0.1;

    [Rule("shunting.half-run", "Standard half-run", "paper 1, 1.1", Gives = "time_min"), Sample("700, 10, 25")]
    [Formula(
        "time = k * speed_limit / 120 + 0.06 * length / speed_limit; k = alpha + beta * wagons",
        "Too high on a run so short that the limit is not reached: see shunting.half-run-short.")]
    public static double HalfRun(
        double lengthM, double wagons, [Positive] double speedLimitKmh, [Positive] double alphaSPerKmh = Alpha,
        double betaSPerKmh = Beta) =>
        (alphaSPerKmh + betaSPerKmh * wagons) * speedLimitKmh / 120 + RunningNorms.Run(lengthM, speedLimitKmh);

    [Rule("shunting.half-run-short", "Half-run that may not reach its limit", "paper 2, 3-5"), Reconstructed, Sample("100, 10, 40")]
    [Formula(
        "threshold_length = k * speed_limit^2 / 7.2; k = alpha + beta * wagons",
        "Below it, time = sqrt(20 * length * k) / 100 and peak_speed = sqrt(7.2 * length / k). Otherwise as shunting.half-run.")]
    public static (double ThresholdLengthM, double PeakSpeedKmh, double TimeMin) ShortHalfRun(
        double lengthM, double wagons, [Positive] double speedLimitKmh, [Positive] double alphaSPerKmh = Alpha, double betaSPerKmh = Beta)
    {
        var k = alphaSPerKmh + betaSPerKmh * wagons;
        var threshold = k * speedLimitKmh * speedLimitKmh / 7.2;
        return lengthM >= threshold
            ? (threshold, speedLimitKmh, HalfRun(lengthM, wagons, speedLimitKmh, alphaSPerKmh, betaSPerKmh))
            : (threshold, Math.Sqrt(7.2 * lengthM / k), Math.Sqrt(20 * lengthM * k) / 100);
    }

    [Rule("shunting.half-run-linear", "Half-run by Frolov's method", "paper 2, 1", Gives = "time_min"), Sample("1, 0.034, 6")]
    [Formula("time = a + b * wagons")]
    public static double LinearHalfRun(double aMin, double bMinPerWagon, double wagons) => aMin + bMinPerWagon * wagons;

    [Rule("shunting.run-length", "Length of a half-run", "paper 2, 20", Gives = "length_m"), Sample("137, 6")]
    [Formula("length = track_length + wagons * wagon_length")]
    public static double RunLength(double trackLengthM, double wagons, [Positive] double wagonLengthM = 15) =>
        trackLengthM + wagons * wagonLengthM;

    [Rule("shunting.move-time", "Move with reversals", "paper 1, 2.2", Gives = "time_min"), Sample("[2.5, 0.9]")]
    [Formula("time = sum(half_runs) + (number of half-runs - 1) * reversal", "A reversal takes 1.5 min if the driver changes cabs.")]
    public static double MoveTime(double[] halfRunsMin, double reversalMin = 0.15) =>
        halfRunsMin.Sum() + (halfRunsMin.Length - 1) * reversalMin;

    [Rule("shunting.operation-norms", "Fixed shunting operations", "paper 1, table 1.2"), Sample("6")]
    [Formula(
        "inspection = inspection_min_per_wagon * wagons; securing or releasing = 1 up to 20 wagons, and 3 for more",
        "Others, min: taking the order 1.5; coupling or uncoupling 0.1; report 0.3; short brake test 10 (this figure is uncertain).")]
    public static (double InspectionMin, double SecuringMin) Operations(double wagons, double inspectionMinPerWagon = 0.16) =>
        (inspectionMinPerWagon * wagons, wagons <= 20 ? 1 : 3);
}
