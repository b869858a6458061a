using DispatchHub.Core.Railways;

namespace FirmwareSim.Running;

/// <summary>How a kind of train moves, in metres and seconds.</summary>
internal sealed record Traction(double Length, double TopSpeed, double Acceleration, double Braking)
{
    public const double KmH = 1 / 3.6;

    public static Traction Of(Category category) => category.Id switch
    {
        "high-speed" => new(200, 160 * KmH, 0.6, 0.7),
        "fast" => new(380, 120 * KmH, 0.4, 0.6),
        "passenger" or "mail" => new(420, 100 * KmH, 0.35, 0.55),
        "suburban" => new(180, 100 * KmH, 0.7, 0.8),
        "express-freight" => new(600, 90 * KmH, 0.2, 0.35),
        "freight" => new(780, 80 * KmH, 0.15, 0.3),
        "light-engine" => new(35, 90 * KmH, 0.6, 0.7),
        _ => new(350, 70 * KmH, 0.25, 0.4),
    };

    /// <summary>The least time for a distance at a cruising speed, with what starting and stopping add.</summary>
    public double Seconds(double metres, double speed, bool starts, bool stops) =>
        (metres / speed) + (starts ? speed / (2 * Acceleration) : 0) + (stops ? speed / (2 * Braking) : 0);

    public double BrakingDistance(double speed) => speed * speed / (2 * Braking);

    /// <summary>
    /// The fastest that the train may run for one more tick, and still be down to <paramref name="target"/> in that distance.
    /// </summary>
    public double SpeedToReach(double target, double metres)
    {
        var lag = Braking * Clock.Tick;
        return Math.Max(target, Math.Sqrt((lag * lag) + (target * target) + (2 * Braking * Math.Max(0, metres))) - lag);
    }
}
