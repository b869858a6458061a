using System.Threading.Channels;
using NATS.Client.JetStream;

namespace DispatchHub.Storage.Clusters;

/// <summary>The log's messages from a position on, in order and with none left out, for as long as one server keeps sending them.</summary>
internal sealed class LogReading : IAsyncDisposable
{
    private const int MaxAtOnce = 64;
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(2);
    private static readonly NatsJSConsumeOpts Pulls = new() { MaxMsgs = 2 * MaxAtOnce, Expires = TimeSpan.FromSeconds(5) };

    private readonly Channel<LogMessage> arrived = Channel.CreateBounded<LogMessage>(MaxAtOnce);
    private readonly CancellationTokenSource closing = new();
    private readonly Task pulling;

    public LogReading(INatsJSConsumer consumer, long after, NatsCalls calls) => pulling = PullAsync(consumer, after, calls);

    /// <summary>All that has come; none after a short silence.</summary>
    public async Task<IReadOnlyList<LogMessage>> NextAsync(CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(Silence);
        try
        {
            await arrived.Reader.WaitToReadAsync(limit.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // Only the caller knows whether anything is due.
        }

        List<LogMessage> messages = [];
        while (messages.Count < MaxAtOnce && arrived.Reader.TryRead(out var message))
            messages.Add(message);
        return messages;
    }

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        await pulling;
        closing.Dispose();
    }

    private async Task PullAsync(INatsJSConsumer consumer, long position, NatsCalls calls)
    {
        try
        {
            await foreach (var message in consumer.ConsumeAsync<byte[]>(opts: Pulls, cancellationToken: closing.Token))
            {
                if ((long?)message.Metadata?.Sequence.Stream != ++position)
                    throw new InvalidDataException($"message {position} did not come; the stream must have no limit of age or size");
                await arrived.Writer.WriteAsync(new(position, message.Data ?? []), closing.Token);
            }

            arrived.Writer.Complete(calls.Fault("the server stopped sending."));
        }
        catch (Exception failure)
        {
            arrived.Writer.Complete(calls.Fault($"the reading broke off ({failure.Message}).", failure));
        }
    }
}
