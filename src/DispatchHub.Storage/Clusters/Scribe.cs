namespace DispatchHub.Storage.Clusters;

/// <summary>How far a data folder has followed the log.</summary>
internal interface IFollower
{
    long Position { get; }

    Task ReachAsync(long position, CancellationToken cancellation);
}

/// <summary>Writes to the log and waits for the record to come back, so that whoever reads the folder next finds it.</summary>
internal sealed class Scribe(ClusterLog log, IFollower follower)
{
    public async Task EnterAsync(LogRecord record, CancellationToken cancellation) =>
        await AwaitAsync((await AppendAsync(record, cancellation)).Position, cancellation);

    public async Task<Bookmark> AppendAsync(LogRecord record, CancellationToken cancellation)
    {
        var read = follower.Position;
        var place = await log.AppendAsync(record, cancellation);
        return place.Position > read ? place : throw log.Calls.NotTheSameLog();
    }

    private async Task AwaitAsync(long position, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(2 * NatsCalls.Patience);
        try
        {
            await follower.ReachAsync(position, limit.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw log.Calls.Fault("the change is in the log, but this folder's hub has not taken it. Check that it runs and is ready.");
        }
    }
}
