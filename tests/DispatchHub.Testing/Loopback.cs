using System.Net;
using System.Net.Sockets;

namespace DispatchHub.Testing;

internal static class Loopback
{
    // Below the range from which the system picks ports for outgoing connections, so that a port stays free across a restart.
    private const int FirstPort = 10_000;
    private const int PortCount = 22_000;

    private static int handedOut = Random.Shared.Next(PortCount);

    public static int FreePort()
    {
        while (true)
        {
            var port = FirstPort + (Interlocked.Increment(ref handedOut) % PortCount);
            using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                probe.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException)
            {
                // Taken: try the next.
            }
        }
    }

    /// <summary>Waits until a server that the test started listens on its port.</summary>
    public static Task Listening(int port) => Eventually.True(
        async () =>
        {
            using var client = new TcpClient();
            try
            {
                await client.ConnectAsync(IPAddress.Loopback, port);
                return true;
            }
            catch (SocketException)
            {
                return false;
            }
        },
        $"a listener on port {port}");
}
