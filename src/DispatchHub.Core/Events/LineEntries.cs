namespace DispatchHub.Core.Events;

/// <summary>An entry about the line. A later one with the same <c>id</c> extends, shortens or closes it.</summary>
internal abstract record LineEntry(EventId Id, string Key) : Entry(Id)
{
    public override Reach Reach => Reach.Standing;
}

/// <summary><c>fault</c>: a circuit, signal or station failed, or was put right.</summary>
internal sealed record FaultReported(EventId Id, string Key, string Asset, bool Raised, string? Cause) : LineEntry(Id, Key)
{
    /// <summary><c>onBatteries</c>, optional: this is a cut in the signalling supply, and batteries carry the load.</summary>
    public bool OnBatteries { get; init; }
}

/// <summary><c>window</c>: the section between two stations is closed for works.</summary>
internal sealed record WindowGranted(EventId Id, string Key, string From, string To, Interval Span, string Customer) : LineEntry(Id, Key)
{
    /// <summary><c>overrunCause</c>, optional: the cause that minutes beyond the planned end go to.</summary>
    public string? OverrunCause { get; init; }
}

/// <summary><c>restriction</c>: a temporary speed limit.</summary>
internal sealed record SpeedRestricted(EventId Id, string Key, string Line, double FromKm, double ToKm, double SpeedKmh, Interval Span)
    : LineEntry(Id, Key);

/// <summary>
/// <c>withdraw</c>: the <c>event</c> with this device, seq and time was a mistake. It stays in the journal, and counts for nothing.
/// </summary>
internal sealed record EventWithdrawn(EventId Id, EventId Event) : Entry(Id)
{
    public override Reach Reach => Reach.Standing;
}

/// <summary><c>acknowledge</c>: a dispatcher has seen the <c>alert</c> with this key.</summary>
internal sealed record AlertAcknowledged(EventId Id, string Alert) : Entry(Id);
