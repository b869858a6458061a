using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace DispatchHub.Trials.Benchmarks.Load;

/// <summary>
/// MQTT devices on bare sockets and one thread. A client library would cost more than the broker that it is there to measure.
/// </summary>
internal sealed class Devices : IDisposable
{
    public const int Count = 200;

    private const int PatienceMilliseconds = 60_000;

    private readonly Socket[] sockets = new Socket[Count];
    private readonly int[] unanswered = new int[Count];

    public Devices(IPEndPoint broker)
    {
        for (var device = 0; device < Count; device++)
        {
            sockets[device] = new(broker.AddressFamily, SocketType.Stream, ProtocolType.Tcp)
            {
                NoDelay = true,
                ReceiveTimeout = PatienceMilliseconds,
                SendTimeout = PatienceMilliseconds,
            };
            sockets[device].Connect(broker);
            sockets[device].Send(Packets.Connect(device));
        }

        foreach (var socket in sockets)
            Expect(socket, Packets.Accepted);
    }

    /// <summary>Each device sends its next message as soon as its last is acknowledged. Gives the time to the last ack.</summary>
    public TimeSpan FlatOut(IEnumerable<Message> messages, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        foreach (var message in messages)
        {
            cancellation.ThrowIfCancellationRequested();
            AwaitAcks(message.Device);
            Send(message);
        }

        AwaitAcks();
        return Stopwatch.GetElapsedTime(started);
    }

    /// <summary>Sends each message when it is due, whether or not the broker is keeping up.</summary>
    /// <param name="start">A <see cref="Stopwatch"/> timestamp.</param>
    public Task PacedAsync(IEnumerable<(TimeSpan Due, Message Message)> schedule, long start, CancellationToken cancellation) =>
        Task.Factory.StartNew(() => Pace(schedule, start, cancellation), TaskCreationOptions.LongRunning);

    public void Dispose() => Array.ForEach(sockets, socket => socket.Dispose());

    private static void Expect(Socket socket, ReadOnlySpan<byte> expected)
    {
        Span<byte> answer = stackalloc byte[expected.Length];
        for (var rest = answer; !rest.IsEmpty;)
            rest = socket.Receive(rest) is > 0 and var count ? rest[count..] : throw new IOException("The broker hung up.");
        if (!answer.SequenceEqual(expected))
            throw new IOException($"The broker answered {Convert.ToHexString(answer)}, not {Convert.ToHexString(expected)}.");
    }

    private void Pace(IEnumerable<(TimeSpan Due, Message Message)> schedule, long start, CancellationToken cancellation)
    {
        foreach (var (due, message) in schedule)
        {
            cancellation.ThrowIfCancellationRequested();
            while (Stopwatch.GetElapsedTime(start) < due)
                Thread.Sleep(1);
            Send(message);
        }

        AwaitAcks();
    }

    private void Send(Message message)
    {
        sockets[message.Device].Send(message.Packet);
        unanswered[message.Device]++;
    }

    private void AwaitAcks()
    {
        for (var device = 0; device < Count; device++)
            AwaitAcks(device);
    }

    private void AwaitAcks(int device)
    {
        for (; unanswered[device] > 0; unanswered[device]--)
            Expect(sockets[device], Packets.Acknowledged);
    }
}
