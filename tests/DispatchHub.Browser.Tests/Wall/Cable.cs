using System.Net;
using System.Net.Sockets;

namespace DispatchHub.Browser.Tests.Wall;

/// <summary>The network between one screen and the hub.</summary>
internal sealed class Cable : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, Loopback.FreePort());
    private readonly int hubPort;
    private volatile CancellationTokenSource plugged = new();
    private volatile bool swallowing;

    public Cable(Uri hub)
    {
        hubPort = hub.Port;
        listener.Start();
        _ = AcceptAsync();
    }

    public Uri Url => new($"http://{listener.LocalEndpoint}/");

    /// <summary>Ends every connection, and refuses new ones.</summary>
    public void Cut() => plugged.Cancel();

    /// <summary>Loses all that is sent and tells neither end, as a dead switch does.</summary>
    public void Swallow() => swallowing = true;

    public void Mend()
    {
        Cut();
        (swallowing, plugged) = (false, new());
    }

    public void Dispose()
    {
        Cut();
        listener.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (true)
            _ = CarryAsync(await listener.AcceptTcpClientAsync(), plugged.Token);
    }

    private async Task CarryAsync(TcpClient accepted, CancellationToken cut)
    {
        using var screen = accepted;
        using var hub = new TcpClient();
        await hub.ConnectAsync(IPAddress.Loopback, hubPort, cut);
        await Task.WhenAny(CopyAsync(screen.GetStream(), hub.GetStream(), cut), CopyAsync(hub.GetStream(), screen.GetStream(), cut));
    }

    private async Task CopyAsync(Stream from, Stream to, CancellationToken cut)
    {
        var buffer = new byte[16_384];
        while (await from.ReadAsync(buffer, cut) is > 0 and var count)
        {
            if (!swallowing)
                await to.WriteAsync(buffer.AsMemory(0, count), cut);
        }
    }
}
