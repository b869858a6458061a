using System.Buffers;
using MQTTnet.Adapter;
using MQTTnet.Formatter;
using MQTTnet.Packets;

namespace DispatchHub.Gateway.Mqtt;

/// <summary>MQTT packets over a stream, coded by MQTTnet. One that is too large is refused from its header alone.</summary>
internal sealed class PacketStream(Stream stream) : IDisposable
{
    private const int UsualBuffer = 16 << 10;

    private readonly SemaphoreSlim writing = new(1);
    private readonly Queue<MqttPacket> arrived = new();
    private ArrayBufferWriter<byte> output = new();
    private ArraySegment<byte> unread = new(new byte[UsualBuffer], 0, 0);

    public MqttPacketFormatterAdapter Formatter { get; } = new(new MqttBufferWriter(256, 4096));

    public int LargestPacket { get; set; } = Limits.ConnectPacketBytes;

    /// <summary>What follows CONNECT is left unread until the client is admitted, and has its full limit.</summary>
    private bool IsGreeting => Peek() is MqttConnectPacket;

    /// <summary>The next packet, if it has already come.</summary>
    public MqttPacket? Peek() => arrived.TryPeek(out var packet) ? packet : null;

    public MqttPacket Take() => arrived.Dequeue();

    /// <summary>Waits until there is a packet to take. False when the peer has closed the connection.</summary>
    public async ValueTask<bool> WaitAsync(CancellationToken cancellation)
    {
        while (arrived.Count == 0 && !DecodeUnread())
        {
            var count = await stream.ReadAsync(MakeRoom(), cancellation);
            if (count == 0)
                return false;
            unread = new(unread.Array!, 0, unread.Count + count);
        }
        return true;
    }

    /// <summary>Writes them in one go. With none, only waits for the peer to take what is being written.</summary>
    public async ValueTask WriteAsync(IReadOnlyList<MqttPacket> packets, CancellationToken cancellation)
    {
        await writing.WaitAsync(cancellation);
        try
        {
            for (var i = 0; i < packets.Count; i++)
                output.Write(Formatter.Encode(packets[i]).Join());
            if (output.WrittenCount > 0)
                await stream.WriteAsync(output.WrittenMemory, cancellation);
        }
        finally
        {
            Formatter.Cleanup();
            output = output.Capacity > Limits.ConnectPacketBytes ? new() : output;
            output.ResetWrittenCount();
            writing.Release();
        }
    }

    public void Dispose() => writing.Dispose();

    /// <summary>The buffer grows with what has come, and not with what a header promises.</summary>
    private Memory<byte> MakeRoom()
    {
        var buffer = unread.Array!;
        if (unread.Count == buffer.Length || (unread.Count == 0 && buffer.Length > 4 * UsualBuffer))
            buffer = new byte[Math.Max(UsualBuffer, 2 * unread.Count)];
        unread.CopyTo(buffer);
        unread = new(buffer, 0, unread.Count);
        return buffer.AsMemory(unread.Count);
    }

    private bool DecodeUnread()
    {
        while (!IsGreeting && TryDecode() is { } packet)
            arrived.Enqueue(packet);
        return arrived.Count > 0;
    }

    /// <summary>MQTTnet copies all that it keeps, so the buffer can be used again.</summary>
    private MqttPacket? TryDecode()
    {
        var reader = new SequenceReader<byte>(new(unread));
        if (!reader.TryRead(out var header) || TryReadLength(ref reader) is not { } length)
            return null;
        if (length > LargestPacket)
            throw new PacketTooLargeException(length, LargestPacket);
        if (length > reader.Remaining)
            return null;

        var packet = new ReceivedMqttPacket(header, unread.Slice((int)reader.Consumed, length), (int)reader.Consumed + length);
        unread = unread[packet.TotalLength..];
        if (Formatter.ProtocolVersion == MqttProtocolVersion.Unknown)
            Formatter.DetectProtocolVersion(packet);
        return Formatter.Decode(packet) ?? throw new InvalidDataException("It is not an MQTT packet.");
    }

    private static int? TryReadLength(ref SequenceReader<byte> reader)
    {
        var length = 0;
        for (var shift = 0; shift < 28; shift += 7)
        {
            if (!reader.TryRead(out var digit))
                return null;
            length |= (digit & 0x7F) << shift;
            if (digit < 0x80)
                return length;
        }
        throw new InvalidDataException("It is not an MQTT packet.");
    }
}

internal sealed class PacketTooLargeException(int length, int limit)
    : IOException($"A packet of {length} bytes is over the limit of {limit}. Send fewer events in each message.");
