using DispatchHub.Core.Events;

namespace DispatchHub.Storage.Journals;

/// <summary>An event in the journal, with the line of JSON as which it came.</summary>
/// <param name="Position">Rises in the order of storing, from 1, and is never given again.</param>
internal readonly record struct StoredEvent(long Position, RailEvent Event, ReadOnlyMemory<byte> Raw);

/// <summary>The journal as a log, for whatever passes its events on.</summary>
internal interface IJournalReader
{
    /// <summary>The position of the last event on disk; 0 if there is none.</summary>
    long Head { get; }

    /// <summary>Up to <paramref name="limit"/> events after a position, in order. Empty only if there are no more.</summary>
    IReadOnlyList<StoredEvent> ReadAfter(long position, int limit);

    /// <summary>Completes once <see cref="Head"/> is beyond the position.</summary>
    Task WaitBeyondAsync(long position, CancellationToken cancellation);
}
