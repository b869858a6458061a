using DispatchHub.Core.Events;

namespace DispatchHub.Core.Accounts;

/// <summary>
/// The events on which one service date's account depends, and no others. So a closed day comes out the same from the journal,
/// from a file and from the live stream.
/// </summary>
/// <param name="Telemetry">Events of <see cref="Reach.Moment"/> count if they happened in this span.</param>
/// <param name="Entries">Events of <see cref="Reach.Days"/> count if they were made in this one.</param>
/// <param name="Dates">Any event counts if it names one of these service dates. Those of <see cref="Reach.Standing"/> always count.</param>
internal sealed record EventScope(Interval Telemetry, Interval Entries, DateInterval Dates)
{
    public bool Covers(RailEvent e) =>
        e.Reach switch
        {
            Reach.Moment => Telemetry.Contains(e.Time),
            Reach.Days => Entries.Contains(e.Time),
            _ => true,
        }
        || (e.Date is { } date && Dates.Contains(date));
}
