using System.IO.Ports;
using System.Net;
using System.Net.Sockets;
using DispatchHub.Gateway.Health;

namespace DispatchHub.Gateway.Wires;

/// <summary>A way to a stream of bytes. What the bytes mean is the link's business.</summary>
internal abstract record Wire
{
    public abstract string Address { get; }

    /// <summary>The silence that ends a Modbus RTU frame. Behind a terminal server, that box keeps it.</summary>
    public virtual TimeSpan FrameGap => TimeSpan.Zero;

    /// <summary>Opens the wire, lets <paramref name="talk"/> use it, and closes it.</summary>
    public abstract Task UseAsync(LinkState link, Func<Stream, Task> talk, CancellationToken stopping);
}

/// <summary>A port, opened by its name each time: the device behind the name changes when an adapter is plugged in again.</summary>
internal sealed record PortWire(string Port, int Baud, Parity Parity = Parity.None, StopBits StopBits = StopBits.One) : Wire
{
    private const double BitsInFrameGap = 3.5 * 11;

    public override string Address => Port;

    public override TimeSpan FrameGap => TimeSpan.FromMilliseconds(Math.Max(2, Math.Ceiling(BitsInFrameGap * 1000 / Baud)));

    public override async Task UseAsync(LinkState link, Func<Stream, Task> talk, CancellationToken stopping)
    {
        // SerialPort reports a missing port as "access denied".
        if (!OperatingSystem.IsWindows() && !File.Exists(Port))
            throw new IOException($"There is no port {Port}. Is it plugged in?");

        using var port = new SerialPort(Port, Baud, Parity, dataBits: 8, StopBits);
        port.Open();
        RaiseDtr(port);
        await talk(port.BaseStream);
    }

    /// <summary>Many USB devices send nothing until DTR is up.</summary>
    private static void RaiseDtr(SerialPort port)
    {
        try
        {
            port.DtrEnable = true;
        }
        catch (IOException)
        {
            // A pseudo-terminal has no such line.
        }
    }
}

/// <summary>A terminal server or PLC that waits to be called.</summary>
internal sealed record CallingWire(DnsEndPoint Peer) : Wire
{
    public override string Address => $"{Peer.Host}:{Peer.Port}";

    public override async Task UseAsync(LinkState link, Func<Stream, Task> talk, CancellationToken stopping)
    {
        using var client = new TcpClient();
        await client.ConnectAsync(Peer.Host, Peer.Port, stopping).AsTask().WaitAsync(Limits.Handshake, stopping);
        TcpDoor.Tune(client.Client);
        await talk(client.GetStream());
    }
}

/// <summary>A port that terminal servers and modems call.</summary>
internal sealed record ListeningWire(IPEndPoint Local) : Wire
{
    public override string Address => Local.ToString();

    public override async Task UseAsync(LinkState link, Func<Stream, Task> talk, CancellationToken stopping)
    {
        using var door = new TcpDoor(Local);
        await door.ServeAsync(link, Limits.ConnectionsToALink, talk, stopping);
    }
}
