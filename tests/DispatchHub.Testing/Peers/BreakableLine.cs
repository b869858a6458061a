using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace DispatchHub.Testing.Peers;

/// <summary>A way to a loopback port that can be cut, and that may break by itself in the middle of whatever it is carrying.</summary>
internal sealed class BreakableLine : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, Loopback.FreePort());
    private readonly ConcurrentDictionary<TcpClient, bool> open = new();
    private readonly int target;
    private readonly int meanBytes;
    private readonly Random random;
    private volatile bool isCut;
    private int breaks;

    /// <param name="meanBytes">How much a connection carries before it breaks, both ways together. 0: it never does.</param>
    public BreakableLine(int target, int meanBytes = 0, int seed = 1)
    {
        (this.target, this.meanBytes, random) = (target, meanBytes, new Random(seed));
        listener.Start();
        _ = AcceptAsync();
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    /// <summary>How many connections have broken by themselves.</summary>
    public int Breaks => breaks;

    public void Cut()
    {
        isCut = true;
        foreach (var client in open.Keys)
            client.Dispose();
    }

    public void Mend() => isCut = false;

    public void Dispose()
    {
        listener.Dispose();
        Cut();
    }

    private async Task AcceptAsync()
    {
        while (true)
            _ = CarryAsync(await listener.AcceptTcpClientAsync(), meanBytes == 0 ? long.MaxValue : random.Next(1, 2 * meanBytes));
    }

    private async Task CarryAsync(TcpClient caller, long life)
    {
        using var called = new TcpClient { NoDelay = true };
        using (caller)
        {
            open[caller] = caller.NoDelay = true;
            if (!isCut)
            {
                await called.ConnectAsync(IPAddress.Loopback, target);
                await Task.WhenAny(CopyAsync(caller.GetStream(), called.GetStream()), CopyAsync(called.GetStream(), caller.GetStream()));
            }
            open.TryRemove(caller, out _);
        }
        if (life <= 0)
            Interlocked.Increment(ref breaks);

        async Task CopyAsync(Stream from, Stream to)
        {
            var buffer = new byte[16 << 10];
            while (life > 0 && await from.ReadAsync(buffer) is > 0 and var count)
                await to.WriteAsync(buffer.AsMemory(0, (int)Math.Clamp(Interlocked.Add(ref life, -count) + count, 0, count)));
        }
    }
}
