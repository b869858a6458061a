namespace DispatchHub.Gateway.Health;

/// <summary>One port, bus, broker or export at one moment.</summary>
/// <param name="Since">When it last went up or down.</param>
internal sealed record LinkHealth(string Link, string Type, string Address, bool Up, Instant Since)
{
    /// <summary>Why it is down or, if it is up, what it last refused.</summary>
    public string? Problem { get; init; }

    public long Outages { get; init; }

    public long BadFrames { get; init; }

    /// <summary>For a listener: the connections that are open.</summary>
    public int? Connections { get; init; }

    /// <summary>For an edge or an export: the events that it has yet to pass on.</summary>
    public long? Waiting { get; init; }
}
