namespace FirmwareSim.Running;

/// <summary>Inside the simulation a time is a number of seconds since 1970, which keeps the equations of motion plain.</summary>
internal static class Clock
{
    /// <summary>One step. What happens within it is timed by interpolation.</summary>
    public const double Tick = 2;

    public const double Minute = 60;

    public const double Hour = 3600;

    public static double Seconds(this Instant time) => time.ToUnixTimeMilliseconds() / 1000.0;

    public static Instant At(double seconds) => Instant.FromUnixTimeMilliseconds((long)Math.Round(seconds * 1000));
}
