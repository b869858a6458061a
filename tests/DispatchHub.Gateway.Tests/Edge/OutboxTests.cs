using DispatchHub.Formats;
using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Edge;

namespace DispatchHub.Gateway.Tests.Edge;

public sealed class OutboxTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task A_full_outbox_refuses_until_the_centre_has_taken_some()
    {
        using var outbox = Open(mostBytes: 100_000);
        Delivery[] hundred = [.. Enumerable.Range(1, 100).Select(seq => EventCodec.Deliver(Occupied(seq)))];
        var stored = 0;
        while (await Record.ExceptionAsync(() => outbox.StoreAsync(hundred, "test", Cancellation).AsTask()) is not IOException)
            Assert.InRange(stored += 100, 0, 1000);
        Assert.Equal(stored, outbox.Waiting);

        outbox.Delivered(outbox.Peek(200, int.MaxValue)[^1]);
        await outbox.StoreAsync(hundred, "test", Cancellation);

        Assert.Equal(stored - 100, outbox.Waiting);
    }

    [Fact]
    public void A_second_edge_on_the_folder_is_told_so()
    {
        using var first = Open();

        Assert.Contains("Another edge is using it", Assert.Throws<BadInputException>(() => Open()).Message);
    }

    [Fact]
    public void A_damaged_outbox_is_left_as_it_is()
    {
        var path = folder.Write("outbox.db", new string('x', 5000));

        Assert.Contains("left as it is", Assert.Throws<BadInputException>(() => Open()).Message);
        Assert.Equal(new string('x', 5000), File.ReadAllText(path));
    }

    public void Dispose() => folder.Dispose();

    private Outbox Open(long mostBytes = 1 << 20) => new(folder.Root, mostBytes, TimeProvider.System);
}
