namespace DispatchHub.Planning.Norms;

/// <summary>Rounding as on paper: 17.000000001 is 17, and does not go up to 18.</summary>
internal static class Arithmetic
{
    public const int DayMin = 1440;
    private const double Noise = 1e-8;

    public static int Up(double value) => checked((int)Math.Ceiling(value - Noise));

    public static int Down(double value) => checked((int)Math.Floor(value + Noise));

    public static bool AtMost(double value, double limit) => value <= limit + Noise;

    public static double SumOfProducts(double[] left, double[] right) => left.Zip(right, (a, b) => a * b).Sum();

    public static int MinuteOfDay(LocalTime time) => time.Hour * 60 + time.Minute;

    /// <summary>Minutes on a clock face, where the day is a circle.</summary>
    public static double WithinDay(double minutes) => (minutes % DayMin + DayMin) % DayMin;
}
