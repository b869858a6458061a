using DispatchHub.Core.Accounts;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Tracking;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Server.Ledgers;

/// <summary>A service date as it stood at a past instant.</summary>
internal sealed record PastView(DayAccount Account, TrackPicture Picture);

/// <summary>What the journal's events come to. Safe for concurrent use. A read sees every event that was acknowledged before it.</summary>
internal interface ILedger
{
    RailwayHistory History { get; }

    /// <summary>The dates on which events happened, or which they name, in order. A run may belong to a date beside one of them.</summary>
    IReadOnlyList<LocalDate> Dates();

    /// <summary>Any date, open or closed. It is the same object until an event bears on the date, and costs nothing then.</summary>
    ValueTask<DayAccount> AccountAsync(LocalDate date, CancellationToken cancellation);

    /// <summary>The circuits and signals, at least as recent as the date's account that was last read.</summary>
    ValueTask<TrackPicture> PictureAsync(LocalDate date, CancellationToken cancellation);

    /// <summary>From the events up to an instant alone. Worked out afresh at each call.</summary>
    ValueTask<PastView> AsOfAsync(LocalDate date, Instant time, CancellationToken cancellation);

    /// <summary>The events with these identities, as they came, in time order. Unknown and archived ones are left out.</summary>
    IReadOnlyList<StoredEvent> Find(IEnumerable<EventId> ids);

    /// <summary>
    /// What has changed since the item before. The first item comes at once and says that everything has. Changes merge while
    /// the reader is busy, so a slow one costs no memory and holds up nobody.
    /// </summary>
    IAsyncEnumerable<LedgerChange> WatchAsync(CancellationToken cancellation);
}
