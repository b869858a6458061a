using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Threading.Channels;
using DispatchHub.Formats.Events;
using Microsoft.Extensions.Logging;

namespace DispatchHub.Storage.Journals;

/// <summary>The one writer of a data folder. It commits all that is waiting in one transaction, and then releases the senders.</summary>
internal sealed partial class Journal : IEventSink, IJournalReader, IDisposable
{
    private const int MaxWaiting = 4096;
    private const int MaxCommitBytes = 4 << 20;
    private static readonly TimeSpan ProbeEvery = TimeSpan.FromSeconds(1);

    private readonly Channel<Consignment> queue = Channel.CreateBounded<Consignment>(MaxWaiting);
    private readonly ManualResetEventSlim work = new(initialState: false, spinCount: 0);
    private readonly Meter meter = new("DispatchHub.Journal");
    private readonly JournalMetrics metrics;
    private readonly IDisposable folderLock;
    private readonly TimeProvider clock;
    private readonly ILogger log;
    private readonly Thread thread;
    private JournalWriter writer;
    private TaskCompletionSource advanced = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long head;

    /// <summary>Makes the journal if there is none. One that is damaged, newer or in use is refused, and left as it is.</summary>
    public Journal(string dataFolder, TimeProvider clock, ILogger<Journal> log)
    {
        (File, this.clock, this.log) = (JournalFile.In(dataFolder), clock, log);
        folderLock = DataFolderLock.Take(dataFolder);
        try
        {
            JournalCheck.BeforeStart(File);
            writer = File.Explained(() => new JournalWriter(File));
        }
        catch
        {
            folderLock.Dispose();
            throw;
        }

        (head, metrics) = (writer.Head, new(meter, this));
        thread = new(WriteUntilClosed) { Name = "Journal", IsBackground = true };
        thread.Start();
    }

    /// <summary>New events, once on disk and before their senders hear of it. Raised on the writer's thread, so be brief.</summary>
    public event Action<IReadOnlyList<StoredEvent>>? Committed;

    public JournalFile File { get; }

    /// <summary>Why nothing can be stored just now; null when all is well.</summary>
    public string? Fault { get; private set; }

    public int Waiting => queue.Reader.Count;

    public long Head => Volatile.Read(ref head);

    /// <summary>Only the wait for room in the queue can be cancelled. What is in it will be written.</summary>
    public ValueTask StoreAsync(IReadOnlyList<Delivery> deliveries, string link, CancellationToken cancellation)
    {
        var consignment = new Consignment(deliveries, link);
        return new(TryQueue(consignment) ? consignment.Stored.Task : StoreInTurnAsync(consignment, cancellation));
    }

    public IReadOnlyList<StoredEvent> ReadAfter(long position, int limit) => File.EventsAfter(position, limit);

    public async Task WaitBeyondAsync(long position, CancellationToken cancellation)
    {
        while (Volatile.Read(ref advanced) is var next && Head <= position)
            await next.Task.WaitAsync(cancellation);
    }

    /// <summary>Stores what is waiting, and closes.</summary>
    public void Dispose()
    {
        if (!queue.Writer.TryComplete())
            return;
        work.Set();
        thread.Join();
        if (Fault is null)
            Attempt(open => open.Seal());
        writer.Dispose();
        meter.Dispose();
        folderLock.Dispose();
    }

    private bool TryQueue(Consignment consignment)
    {
        if (!queue.Writer.TryWrite(consignment))
            return false;
        work.Set();
        return true;
    }

    private async Task StoreInTurnAsync(Consignment consignment, CancellationToken cancellation)
    {
        while (!TryQueue(consignment))
        {
            if (!await queue.Writer.WaitToWriteAsync(cancellation))
                throw new IOException("The server is stopping.");
        }

        await consignment.Stored.Task;
    }

    private void WriteUntilClosed()
    {
        var probed = Stopwatch.StartNew();
        while (!queue.Reader.Completion.IsCompleted)
        {
            if (Waiting == 0)
                work.Wait(ProbeEvery);
            work.Reset();
            if (Fault is not null && probed.Elapsed >= ProbeEvery)
            {
                Attempt(open => open.Probe());
                probed.Restart();
            }

            if (TakeWaiting() is not { Count: > 0 } group)
                continue;
            Store(group);

            // A commit costs as much as dozens of events, so while several senders are busy the next is left a moment to fill.
            if (group.Count > 1 && Waiting < group.Count)
                Thread.Sleep(1);
        }
    }

    private List<Consignment> TakeWaiting()
    {
        var group = new List<Consignment>();
        for (long bytes = 0; bytes < MaxCommitBytes && group.Count < MaxWaiting && queue.Reader.TryRead(out var next); bytes += next.Bytes)
            group.Add(next);
        return group;
    }

    private void Store(List<Consignment> group)
    {
        if (Fault is null)
        {
            Attempt(open =>
            {
                var started = Stopwatch.GetTimestamp();
                var result = open.Commit(group, Instant.FromDateTimeOffset(clock.GetUtcNow()));
                metrics.Committed(result, Stopwatch.GetElapsedTime(started));
                Announce(result.Stored);
            });
        }

        foreach (var consignment in group)
        {
            if (Fault is null)
                consignment.Stored.SetResult();
            else
                consignment.Stored.SetException(new IOException($"The events were not stored; send them again. {Fault}"));
        }
    }

    private void Attempt(Action<JournalWriter> write)
    {
        try
        {
            File.Explained(() =>
            {
                if (Fault is not null)
                    Reopen();
                write(writer);

                // A commit that was reported as failed may have reached the disk after all.
                while (Head < writer.Head && ReadAfter(Head, Blocks.MaxSpan) is { Count: > 0 } unannounced)
                    Announce(unannounced);
                return true;
            });
            if (Fault is not null)
                LogRecovered();
            Fault = null;
        }
        catch (Exception failure)
        {
            if (Fault is null)
                LogFailed(failure, failure.Message);
            Fault = failure.Message;
            metrics.Failed();
        }
    }

    /// <summary>
    /// The old writer goes last. With no connection open SQLite removes its side files, and a full disk has no room for new ones.
    /// </summary>
    private void Reopen()
    {
        var fresh = new JournalWriter(File);
        writer.Dispose();
        writer = fresh;
    }

    private void Announce(IReadOnlyList<StoredEvent> stored)
    {
        if (stored.Count == 0)
            return;
        Volatile.Write(ref head, stored[^1].Position);
        Committed?.Invoke(stored);
        Interlocked.Exchange(ref advanced, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
    }

    [LoggerMessage(LogLevel.Critical, "The journal cannot be written, so no event is acknowledged: {Fault}")]
    private partial void LogFailed(Exception failure, string fault);

    [LoggerMessage(LogLevel.Warning, "The journal can be written again")]
    private partial void LogRecovered();
}
