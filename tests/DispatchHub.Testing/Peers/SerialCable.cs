using System.Net.Sockets;

namespace DispatchHub.Testing.Peers;

/// <summary>A pseudo-terminal from <c>socat</c>. Like a USB adapter, it is a new device with the same name when replugged.</summary>
internal sealed class SerialCable : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly string program = Needs.Program("socat");
    private ChildProcess? socat;

    /// <summary>The gateway's end.</summary>
    public string Port => folder["tty"];

    /// <summary>Gives the device's end.</summary>
    public async Task<Stream> PlugInAsync()
    {
        using var listener = new TcpListener(System.Net.IPAddress.Loopback, 0);
        listener.Start();
        await JoinAsync($"tcp:{listener.LocalEndpoint},nodelay");
        return new NetworkStream(await listener.AcceptSocketAsync(TestContext.Current.CancellationToken), ownsSocket: true);
    }

    /// <summary>Gives the name of a second pseudo-terminal, for a device that opens a port itself.</summary>
    public async Task<string> PlugInPortAsync()
    {
        await JoinAsync($"pty,raw,echo=0,link={folder["device"]}");
        await Eventually.True(() => File.Exists(folder["device"]));
        return folder["device"];
    }

    /// <summary>The device's end is a server on loopback.</summary>
    public Task PlugIntoAsync(int tcpPort) => JoinAsync($"tcp:127.0.0.1:{tcpPort},nodelay");

    public void Unplug()
    {
        // First the name, as the system gives the device's number to the next test that asks.
        File.Delete(Port);
        socat?.Dispose();
        socat = null;
    }

    public void Dispose()
    {
        Unplug();
        folder.Dispose();
    }

    private async Task JoinAsync(string otherEnd)
    {
        socat = new ChildProcess(program, [$"pty,raw,echo=0,link={Port}", otherEnd]);
        await Eventually.True(() => File.Exists(Port));
    }
}
