using System.Text;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;

namespace DispatchHub.Trials.Benchmarks.Load;

/// <summary>A PUBLISH packet, ready for the wire, and the device that sends it.</summary>
internal readonly record struct Message(int Device, byte[] Packet);

/// <summary>Deals events out to the devices in turn, each under that device's name, as packets of MQTT 3.1.1 at QoS 1.</summary>
internal sealed class Packets
{
    private const byte ConnectHeader = 0x10;
    private const byte PublishHeader = 0x32;

    private readonly long[] counters = new long[Devices.Count];
    private int dealt;

    public static ReadOnlySpan<byte> Accepted => [0x20, 2, 0, 0];

    public static ReadOnlySpan<byte> Acknowledged => [0x40, 2, 0, 1];

    /// <summary>One id serves for all: at QoS 1 a broker takes each PUBLISH as a new message.</summary>
    private static ReadOnlySpan<byte> PacketId => [0, 1];

    /// <summary>Protocol level 4, a clean session, and no keep-alive.</summary>
    public static byte[] Connect(int device) => Framed(ConnectHeader, [.. Text("MQTT"), 4, 2, 0, 0, .. Text(NameOf(device))]);

    public List<Message> Of(IEnumerable<RailEvent> events, int eventsEach) => [.. events.Chunk(eventsEach).Select(Next)];

    public Message Next(params RailEvent[] events)
    {
        var device = dealt++ % Devices.Count;
        return Publish(device, Array.ConvertAll(events, e => e with { Id = new(NameOf(device), ++counters[device], e.Time) }));
    }

    /// <summary>The events as they are. One goes alone, and more as an array.</summary>
    public static Message Publish(int device, params RailEvent[] events)
    {
        List<byte> body = [.. Text($"dispatchhub/v1/{NameOf(device)}/events"), .. PacketId];
        foreach (var (i, e) in events.Index())
        {
            if (events.Length > 1)
                body.Add((byte)(i == 0 ? '[' : ','));
            body.AddRange(EventCodec.Write(e));
        }

        if (events.Length > 1)
            body.Add((byte)']');
        return new(device, Framed(PublishHeader, body));
    }

    private static string NameOf(int device) => $"device-{device}";

    private static byte[] Text(string ascii) => [0, (byte)ascii.Length, .. Encoding.ASCII.GetBytes(ascii)];

    private static byte[] Framed(byte header, List<byte> body)
    {
        List<byte> start = [header];
        for (var length = body.Count; length > 0; length >>= 7)
            start.Add((byte)(length > 0x7F ? length | 0x80 : length));
        return [.. start, .. body];
    }
}
