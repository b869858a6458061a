using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using DispatchHub.Gateway.Health;

namespace DispatchHub.Gateway.Wires;

/// <summary>A listening port with a limit on its connections. It is bound once it is made.</summary>
internal sealed class TcpDoor : IDisposable
{
    private readonly TcpListener listener;

    public TcpDoor(IPEndPoint address)
    {
        listener = new TcpListener(address);
        if (address.Address.Equals(IPAddress.IPv6Any))
            listener.Server.DualMode = true;
        listener.Start();
    }

    public IPEndPoint Address => (IPEndPoint)listener.LocalEndpoint;

    /// <summary>Small writes go at once, and a peer that has lost its power is found out in about a minute.</summary>
    public static void Tune(Socket socket)
    {
        socket.NoDelay = true;
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, 30);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, 10);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, 3);
    }

    /// <summary>Serves each connection until <paramref name="stopping"/>, then waits for them all to end.</summary>
    public async Task ServeAsync(LinkState link, int mostConnections, Func<NetworkStream, Task> serve, CancellationToken stopping)
    {
        var open = new ConcurrentDictionary<Task, bool>();
        link.CountConnections(0);
        link.Up();
        while (await AcceptAsync(link, stopping) is { } socket)
        {
            if (link.CountConnections(+1) > mostConnections)
            {
                link.Refused($"A connection was refused, as the limit of {mostConnections} are open.");
                link.CountConnections(-1);
                socket.Dispose();
                continue;
            }
            var connection = Task.Run(() => ServeOneAsync(socket, link, serve), CancellationToken.None);
            open[connection] = true;
            _ = connection.ContinueWith(ended => open.TryRemove(ended, out _), TaskScheduler.Default);
        }
        listener.Stop();
        await Task.WhenAll(open.Keys);
    }

    public void Dispose() => listener.Dispose();

    private static async Task ServeOneAsync(Socket socket, LinkState link, Func<NetworkStream, Task> serve)
    {
        try
        {
            Tune(socket);
            await using var stream = new NetworkStream(socket);
            await serve(stream);
        }
        catch (Exception problem)
        {
            // Whatever one peer sends or does, it ends only its own connection.
            if (problem is not (OperationCanceledException or ObjectDisposedException or EndOfStreamException))
                link.Refused($"A connection ended: {problem.Message}");
        }
        finally
        {
            socket.Dispose();
            link.CountConnections(-1);
        }
    }

    private async Task<Socket?> AcceptAsync(LinkState link, CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                return await listener.AcceptSocketAsync(stopping);
            }
            catch (SocketException problem)
            {
                // Out of file handles, or a peer that gave up: neither is a reason to stop listening.
                link.Refused($"A connection could not be taken: {problem.Message}");
                await Task.Delay(100, CancellationToken.None);
            }
            catch (OperationCanceledException)
            {
                break;
            }
        }
        return null;
    }
}
