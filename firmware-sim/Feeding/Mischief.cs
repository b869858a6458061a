namespace FirmwareSim.Feeding;

/// <summary>How badly the devices and their links behave.</summary>
internal sealed record Mischief(int Seed = 0)
{
    /// <summary>The share of messages after which the link is lost along with the acknowledgement, so that they are sent again.</summary>
    public double Drops { get; init; }

    /// <summary>The share of events before which their device reboots.</summary>
    public double Reboots { get; init; }

    /// <summary>The most seconds a day that a device's clock gains or loses.</summary>
    public double Drift { get; init; }
}
