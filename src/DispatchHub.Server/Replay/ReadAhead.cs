using System.Collections.Concurrent;

namespace DispatchHub.Server.Replay;

/// <summary>Goes through a sequence on a thread of its own, from the moment that it is made, and keeps a bounded way ahead.</summary>
internal sealed class ReadAhead<T> : IDisposable
{
    private const int BatchLength = 256;
    private const int BatchesAhead = 256;

    private readonly BlockingCollection<T[]> batches = new(BatchesAhead);
    private readonly Task reading;

    public ReadAhead(IEnumerable<T> source) => reading = Task.Factory.StartNew(() => Read(source), TaskCreationOptions.LongRunning);

    /// <summary>Once only. What the source threw is thrown here, in its place.</summary>
    public IEnumerable<T> Items()
    {
        foreach (var batch in batches.GetConsumingEnumerable())
        {
            foreach (var item in batch)
                yield return item;
        }

        reading.GetAwaiter().GetResult();
    }

    /// <summary>Stops the thread at its next batch. It is not waited for, as it may be reading from a pipe that is silent.</summary>
    public void Dispose() => batches.CompleteAdding();

    private void Read(IEnumerable<T> source)
    {
        try
        {
            foreach (var batch in source.Chunk(BatchLength))
                batches.Add(batch);
        }
        finally
        {
            batches.CompleteAdding();
        }
    }
}
