using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Events;

internal enum Aspect
{
    Red,
    Yellow,
    Green,
}

internal enum TimingKind
{
    Arrival,
    Departure,
    Pass,
}

/// <summary><c>circuit</c></summary>
internal sealed record CircuitChanged(EventId Id, string Circuit, bool Occupied, string? Train = null) : RailEvent(Id);

/// <summary><c>signal</c></summary>
internal sealed record SignalChanged(EventId Id, string Signal, Aspect Aspect) : RailEvent(Id);

/// <summary><c>describe</c>: the train on this circuit has this number.</summary>
internal sealed record TrainDescribed(EventId Id, string Train, string Circuit) : RailEvent(Id);

/// <summary><c>position</c>: an on-board fix, at the train's head.</summary>
internal sealed record PositionFixed(EventId Id, string Train, GeoPoint Location, double? SpeedKmh = null) : RailEvent(Id);

/// <summary><c>timing</c>: a time reported by a station or another system.</summary>
internal sealed record TimeReported(EventId Id, string Train, string Station, TimingKind Kind) : RailEvent(Id)
{
    /// <summary><c>track</c>, optional.</summary>
    public string? Track { get; init; }

    /// <summary><c>visit</c>, optional: which call, from 1, of a train that visits the station more than once.</summary>
    public int? Visit { get; init; }
}
