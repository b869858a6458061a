using System.Threading.Channels;
using DispatchHub.Formats.Events;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Storage.Clusters;

/// <summary>
/// Appends all that is waiting as one record. A sender is released once a majority has it and it has come back into this hub's journal.
/// </summary>
/// <remarks>
/// A former leader of NATS 2.9 may keep messages that were never acknowledged at the positions where the other replicas have the next
/// leader's first ones. So an ack's position is not believed until the message is read there, and the first records after a failure
/// are appended once more a little later, for the hubs that read from that server.
/// </remarks>
internal sealed class ClusterSink : IEventSink, IAsyncDisposable
{
    private const int MaxWaiting = 4096;
    private const int MaxRecordBytes = 1 << 20;
    private const int RepeatedAfterFailure = 64;
    private static readonly TimeSpan RepeatAfter = TimeSpan.FromSeconds(5);

    private readonly Channel<Sending> queue = Channel.CreateBounded<Sending>(MaxWaiting);
    private readonly CancellationTokenSource stopping = new();
    private readonly ClusterLog log;
    private readonly Follower follower;
    private readonly ClusterWatch watch;
    private readonly Journal journal;
    private readonly Task appending;

    public ClusterSink(ClusterLog log, Scribe scribe, Follower follower, ClusterWatch watch, Journal journal)
    {
        (this.log, this.follower, this.watch, this.journal) = (log, follower, watch, journal);
        appending = AppendAsync(scribe, stopping.Token);
    }

    public async ValueTask StoreAsync(IReadOnlyList<Delivery> deliveries, string link, CancellationToken cancellation)
    {
        // What cannot be acknowledged will be sent again and again, and is better kept out of the log.
        if ((journal.Fault ?? (log.IsConnected || !watch.CaughtUp.IsCompleted ? null : watch.Fault)) is { } fault)
            throw NotStored(fault);

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation, stopping.Token);
        limit.CancelAfter(NatsCalls.Patience);
        try
        {
            await watch.CaughtUp.WaitAsync(limit.Token);
            Bookmark place;
            do
            {
                var sending = new Sending(new(deliveries, link), limit.Token);
                await queue.Writer.WriteAsync(sending, limit.Token);
                place = await sending.Appended.Task.WaitAsync(limit.Token);
                await follower.ReachAsync(place.Position, limit.Token);
            }
            while (!follower.HasTaken(place));
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw NotStored(watch.Fault ?? "The log did not answer in time.");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await appending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static IOException NotStored(string why) => new($"The events were not acknowledged; send them again. {why}");

    private async Task AppendAsync(Scribe scribe, CancellationToken cancellation)
    {
        var (failures, toRepeat) = (0, 0);
        while (await queue.Reader.WaitToReadAsync(cancellation))
        {
            if (TakeWaiting() is not { Count: > 0 } group)
                continue;
            try
            {
                var record = new EventsRecord([.. group.Select(each => each.Parcel)]);
                var place = await scribe.AppendAsync(record, cancellation);
                group.ForEach(each => each.Appended.SetResult(place));
                if (failures != log.Calls.Failures)
                    (failures, toRepeat) = (log.Calls.Failures, RepeatedAfterFailure);
                if (toRepeat > 0)
                {
                    toRepeat--;
                    _ = RepeatAsync(record, cancellation);
                }
            }
            catch (Exception failure)
            {
                group.ForEach(each => each.Appended.SetException(NotStored(failure.Message)));
            }
        }
    }

    /// <summary>Nobody waits for it: its senders have their acks.</summary>
    private async Task RepeatAsync(EventsRecord record, CancellationToken cancellation)
    {
        await Task.Delay(RepeatAfter, cancellation);
        await log.AppendAsync(record, cancellation);
    }

    private List<Sending> TakeWaiting()
    {
        List<Sending> group = [];
        for (long bytes = 0; bytes < MaxRecordBytes && group.Count < MaxWaiting && queue.Reader.TryRead(out var next);)
        {
            if (next.GivenUp.IsCancellationRequested)
                continue;
            group.Add(next);
            bytes += next.Parcel.Deliveries.Sum(delivery => (long)delivery.Raw.Length);
        }

        return group;
    }

    private sealed record Sending(Parcel Parcel, CancellationToken GivenUp)
    {
        public TaskCompletionSource<Bookmark> Appended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
