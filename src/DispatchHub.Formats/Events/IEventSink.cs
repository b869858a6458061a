namespace DispatchHub.Formats.Events;

/// <summary>Where every transport puts what it has read: the centre's journal, the cluster's log or an edge's outbox.</summary>
internal interface IEventSink
{
    /// <summary>
    /// Completes once every delivery, readable or not, is on disk: only then may the sender be acknowledged. Waits while the
    /// queue is full, and throws <see cref="IOException"/> if they could not be stored. A repeat is harmless.
    /// </summary>
    /// <param name="link">The way by which they came, such as <c>mqtt:ilk-S01</c>; kept with the unreadable ones.</param>
    ValueTask StoreAsync(IReadOnlyList<Delivery> deliveries, string link, CancellationToken cancellation);
}
