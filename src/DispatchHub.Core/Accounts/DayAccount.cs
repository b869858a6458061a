using DispatchHub.Core.Attribution;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking;

namespace DispatchHub.Core.Accounts;

/// <summary>An event that could be read and could not be used.</summary>
internal sealed record UnusedEvent(EventId Id, string Reason)
{
    public static IComparer<UnusedEvent> InTimeOrder { get; } = Comparer<UnusedEvent>.Create((a, b) =>
        EventId.Compare(a.Id, b.Id) is not 0 and var order ? order : string.CompareOrdinal(a.Reason, b.Reason));
}

/// <summary>All that the events show of one service date. Immutable, and safe to share between threads.</summary>
/// <param name="Railway">The version that holds at the end of the date.</param>
/// <param name="Runs">
/// Every run of the date, by planned start. One that has not changed is the same object as in the account before.
/// </param>
internal sealed record DayAccount(LocalDate Date, Railway Railway, IReadOnlyList<Run> Runs)
{
    /// <summary>How far the record reaches: the time of the latest telemetry. A time before it is due.</summary>
    public Instant Horizon { get; init; } = Instant.MinValue;

    public LineConditions Conditions { get; init; } = LineConditions.None;

    /// <summary>Those that began on this date.</summary>
    public IReadOnlyList<UnnumberedMovement> Unnumbered { get; init; } = [];

    /// <summary>Those of this date: the one that they name, or else the one on which they happened.</summary>
    public IReadOnlyList<UnusedEvent> Unused { get; init; } = [];

    public IReadOnlyList<AlertAcknowledged> Acknowledgements { get; init; } = [];

    /// <summary>Only such a date is in the results.</summary>
    public bool HasActualTime => Runs.Any(run => run.HasActualTime);
}
