using DispatchHub.Core.Events;
using DispatchHub.Core.Occupancy;

namespace DispatchHub.Core.Attribution.Inquiry;

/// <summary>What directly cost a train time: a root cause, or else another train, whose own cause is looked up afterwards.</summary>
internal sealed record Culprit(Basis Basis, RootCause? Root, IReadOnlyList<EventId> Evidence)
{
    /// <summary>The other train's use of the track that was needed.</summary>
    public Hold? Holder { get; init; }

    public string? Note { get; init; }

    /// <summary>Those that are the same thing share their minutes.</summary>
    public string Key => Root?.Key ?? Holder!.Run.ToString();
}

/// <summary>A culprit's claim on some of the time that a step took too long.</summary>
internal sealed record Claim(Culprit Culprit, Interval When, Duration Time)
{
    public Claim(Culprit culprit, Instant start, Instant end)
        : this(culprit, new(start, end), end - start)
    {
    }
}

/// <summary>Whole minutes of a rise, with their direct cause.</summary>
internal sealed record Finding(Rise Rise, int Minutes, Interval When, Culprit Culprit)
{
    public bool AwaitsCommission { get; init; }
}
