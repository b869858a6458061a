namespace DispatchHub.Gateway.Health;

/// <summary>One device at one moment.</summary>
/// <param name="Link">The way by which it was last heard.</param>
/// <param name="Online">False for a silent device, whose circuits and signals are unknown.</param>
internal sealed record DeviceHealth(string Device, string Link, bool Online, Instant? LastHeard)
{
    /// <summary>Events received, repeats included.</summary>
    public long Events { get; init; }

    public double EventsPerMinute { get; init; }

    /// <summary>Numbers that its sequence skipped, and that have not come since.</summary>
    public long Missing { get; init; }

    public long Reboots { get; init; }

    /// <summary>Positive if its clock is ahead. Where the device does not state its clock, this includes the time in transit.</summary>
    public double? ClockOffsetSeconds { get; init; }

    /// <summary>Events that were dated in the future.</summary>
    public long ClockFaults { get; init; }

    /// <summary>Its latest event was dated in the future.</summary>
    public bool ClockIsFaulty { get; init; }

    /// <summary>Frames, sentences and events that could not be read.</summary>
    public long BadFrames { get; init; }

    public long Timeouts { get; init; }

    public string? Warning { get; init; }
}
