using Microsoft.Extensions.Logging;

namespace DispatchHub.Storage.Clusters;

/// <summary>Takes the log's records into this hub's folder, for as long as the hub runs. Nothing is stored there by another way.</summary>
internal sealed partial class Follower(ClusterLog log, Replica replica, Membership membership, ILogger<Follower> logger) : IFollower
{
    private static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(1);

    private readonly TaskCompletionSource tried = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Bookmark?[] recent = new Bookmark?[1 << 14];
    private TaskCompletionSource advanced = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile Bookmark bookmark = new(0, 0);
    private long due;

    public long Position => bookmark.Position;

    /// <summary>How many messages are known to be in the log and are not taken yet.</summary>
    public long Behind => Math.Max(Volatile.Read(ref due) - Position, 0);

    /// <summary>Why the last reading failed; null once one works.</summary>
    public string? Fault { get; private set; }

    /// <summary>Completes once the bookmark has been held against the log, or <see cref="Fault"/> says why not.</summary>
    public Task FirstTry => tried.Task;

    /// <summary>Whether the message that came at a position lately reached was this very one.</summary>
    public bool HasTaken(Bookmark place) => recent[place.Position % recent.Length] == place;

    public async Task ReachAsync(long position, CancellationToken cancellation)
    {
        for (long known; (known = Volatile.Read(ref due)) < position;)
            Interlocked.CompareExchange(ref due, position, known);
        while (Volatile.Read(ref advanced) is var next && Position < position)
            await next.Task.WaitAsync(cancellation);
    }

    public async Task RunAsync(CancellationToken stopping)
    {
        bookmark = membership.Bookmark;
        while (true)
        {
            try
            {
                await using var reading = await log.ReadAfterAsync(bookmark, stopping);
                Fault = null;
                tried.TrySetResult();
                await ReadUntilSilentAsync(reading, stopping);
            }
            catch (Exception failure) when (!stopping.IsCancellationRequested)
            {
                Fault = failure.Message;
                tried.TrySetResult();
                LogBrokeOff(failure, Position);
                await Task.Delay(NatsCalls.Pause, stopping);
            }
        }
    }

    /// <summary>A server that has died says nothing, so silence while messages are due ends a reading.</summary>
    private async Task ReadUntilSilentAsync(LogReading reading, CancellationToken stopping)
    {
        var (saved, savedAt) = (bookmark, Environment.TickCount64);
        while (true)
        {
            var wasBehind = Behind > 0;
            var messages = await reading.NextAsync(stopping);
            if (messages.Count == 0 && wasBehind)
                return;
            await TakeAsync(messages, stopping);
            if (saved != bookmark && Environment.TickCount64 - savedAt >= SaveEvery.TotalMilliseconds)
            {
                membership.Save(bookmark);
                (saved, savedAt) = (bookmark, Environment.TickCount64);
            }
        }
    }

    private async Task TakeAsync(IReadOnlyList<LogMessage> messages, CancellationToken stopping)
    {
        List<Task> storing = [];
        foreach (var message in messages)
        {
            recent[message.Position % recent.Length] = message.Bookmark;
            if (await log.RecordOfAsync(message, stopping) is not { } record)
                continue;
            storing.Add(replica.TakeAsync(record, stopping));
            if (record is EventsRecord)
                continue;

            // These depend on their order, so no more than the last of them may ever be taken again.
            await Task.WhenAll(storing);
            membership.Save(message.Bookmark);
            Advance(message);
        }

        await Task.WhenAll(storing);
        if (messages is [.., var last])
            Advance(last);
    }

    private void Advance(LogMessage taken)
    {
        bookmark = taken.Bookmark;
        Interlocked.Exchange(ref advanced, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
    }

    [LoggerMessage(LogLevel.Debug, "Reading the log broke off after position {Position}")]
    private partial void LogBrokeOff(Exception failure, long position);
}
