using System.IO.Ports;
using System.Net;
using System.Net.Sockets;

namespace FirmwareSim.Links;

/// <summary>A serial port, or the same bytes over TCP. It opens when it is first used, and again after it has been dropped.</summary>
internal sealed class Wire(Func<CancellationToken, Task<Stream>> open, IDisposable? owns = null) : IDisposable
{
    private readonly Random dice = Dice.For(0, "corruption");
    private readonly byte[] buffer = new byte[1024];
    private Stream? stream;
    private (int Next, int End) unread;

    /// <summary>The share of writes in which one bit is flipped.</summary>
    public double Corruption { get; set; }

    /// <summary>Devices that share the wire take turns.</summary>
    public SemaphoreSlim Turn { get; } = new(1);

    public static Wire Port(string name, int baud) => new(_ =>
    {
        var port = new SerialPort(name, baud);
        port.Open();
        return Task.FromResult(port.BaseStream);
    });

    public static Wire Connect(string host, int port) => new(async cancellation =>
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(host, port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    });

    /// <summary>As a terminal server does: one connection at a time.</summary>
    public static Wire Listen(IPEndPoint address)
    {
        var listener = new TcpListener(address);
        listener.Start();
        return new(async cancellation => new NetworkStream(await listener.AcceptSocketAsync(cancellation), ownsSocket: true), listener);
    }

    public async Task WriteAsync(byte[] bytes, CancellationToken cancellation)
    {
        if (dice.Chance(Corruption))
        {
            bytes = [.. bytes];
            bytes[dice.Next(bytes.Length)] ^= (byte)(1 << dice.Next(8));
        }

        await (stream ??= await open(cancellation)).WriteAsync(bytes, cancellation);
    }

    public async ValueTask<byte> ReadAsync(CancellationToken cancellation)
    {
        if (unread.Next == unread.End)
            unread = (0, await (stream ??= await open(cancellation)).ReadAtLeastAsync(buffer, 1, cancellationToken: cancellation));
        return buffer[unread.Next++];
    }

    public void Drop()
    {
        stream?.Dispose();
        (stream, unread) = (null, default);
    }

    public void Dispose()
    {
        Drop();
        owns?.Dispose();
        Turn.Dispose();
    }
}
