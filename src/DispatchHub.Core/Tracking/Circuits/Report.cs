using DispatchHub.Core.Events;

namespace DispatchHub.Core.Tracking.Circuits;

internal enum Showing : byte
{
    /// <summary>There is no report.</summary>
    Nothing,
    Occupied,
    Clear,
    Stop,
    Proceed,

    /// <summary>A describer's word, which leaves the circuit's state as it was.</summary>
    Number,
}

/// <summary>An event as the fold reads it. These lie side by side in memory, so most steps need not visit the event.</summary>
internal readonly record struct Report(Instant Time, int Slot, Showing Shows, RailEvent Event)
{
    public bool IsKnown => Shows != Showing.Nothing;
}
