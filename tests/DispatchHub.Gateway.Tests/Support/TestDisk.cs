using System.Collections.Concurrent;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;

namespace DispatchHub.Gateway.Tests.Support;

/// <summary>Stands in for the journal, so that a test can stall it or fill it. It keeps repeats, for the test to see.</summary>
internal sealed class TestDisk : IEventSink
{
    private readonly ConcurrentQueue<Delivery> stored = new();
    private TaskCompletionSource? stall;
    private int attempts;

    public bool IsFull { get; set; }

    public int Attempts => attempts;

    public List<Delivery> Deliveries => [.. stored];

    public List<RailEvent> Events => [.. stored.Select(delivery => delivery.Event).OfType<RailEvent>()];

    public List<Delivery> Unreadable => [.. stored.Where(delivery => delivery.Event is null)];

    public void Stall() => stall = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Resume() => stall!.SetResult();

    public async ValueTask StoreAsync(IReadOnlyList<Delivery> deliveries, string link, CancellationToken cancellation)
    {
        var full = IsFull;
        Interlocked.Increment(ref attempts);
        await (stall?.Task ?? Task.CompletedTask).WaitAsync(cancellation);
        if (full)
            throw new IOException("The disk is full.");
        foreach (var delivery in deliveries)
            stored.Enqueue(delivery);
    }
}
