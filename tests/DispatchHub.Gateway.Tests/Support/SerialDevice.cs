using System.Net;
using System.Net.Sockets;
using DispatchHub.Gateway.Serial;
using DispatchHub.V1;

namespace DispatchHub.Gateway.Tests.Support;

/// <summary>The device's end of a serial line.</summary>
internal sealed class SerialDevice(Stream line) : IDisposable
{
    private readonly FrameCodec codec = new();

    public static async Task<SerialDevice> CallAsync(int port)
    {
        await Loopback.Listening(port);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync(IPAddress.Loopback, port, Cancellation);
        return new(new NetworkStream(socket, ownsSocket: true));
    }

    public static byte[] Report(uint number, params Event[] events) =>
        FrameCodec.Encode(new Frame { Report = new() { Device = "S1", Number = number, Events = { events } } });

    public async Task SendAsync(byte[] bytes) => await line.WriteAsync(bytes, Cancellation);

    public async Task<byte[]> ExchangeAsync(byte[] bytes, int answerLength)
    {
        await SendAsync(bytes);
        var answer = new byte[answerLength];
        await line.ReadExactlyAsync(answer, Cancellation).AsTask().WaitAsync(Eventually.Patience, Cancellation);
        return answer;
    }

    public async Task<Ack> NextAckAsync()
    {
        while (true)
        {
            if (codec.Read(await ExchangeAsync([], 1)) is [{ Ack: { } ack }])
                return ack;
        }
    }

    /// <summary>Sends a report again and again, as firmware does, until its ack comes.</summary>
    public async Task DeliverAsync(uint number, params Event[] events)
    {
        var acked = Task.Run(async () =>
        {
            while ((await NextAckAsync()).Number != number)
                continue;
        });
        await Eventually.True(async () =>
        {
            await SendAsync(Report(number, events));
            return await Task.WhenAny(acked, Task.Delay(200, Cancellation)) == acked;
        });
        await acked;
    }

    public void Dispose() => line.Dispose();
}
