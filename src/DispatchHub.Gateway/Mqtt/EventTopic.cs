using System.Buffers;
using DispatchHub.Formats.Events;

namespace DispatchHub.Gateway.Mqtt;

/// <summary>The topic <c>dispatchhub/v1/{device}/events</c>, and what is published on it.</summary>
internal static class EventTopic
{
    public const string Filter = $"{Head}+{Tail}";

    private const string Head = "dispatchhub/v1/";
    private const string Tail = "/events";

    /// <summary>The device that the topic names. The railway's own broker may put a prefix before it.</summary>
    public static string? DeviceOf(string topic)
    {
        var start = topic.IndexOf(Head, StringComparison.Ordinal) + Head.Length;
        var length = topic.Length - Tail.Length - start;
        return start >= Head.Length && length > 0 && topic.EndsWith(Tail, StringComparison.Ordinal)
            && !topic.AsSpan(start, length).Contains('/')
            ? topic.Substring(start, length)
            : null;
    }

    /// <summary>An empty payload, like an empty array, is a heartbeat. MQTTnet gives each message a payload of its own.</summary>
    public static IReadOnlyList<Delivery> Read(ReadOnlySequence<byte> payload) =>
        payload.IsEmpty ? [] : EventCodec.ReadInPlace(payload.IsSingleSegment ? payload.First : payload.ToArray());

    public static Delivery Misaddressed(string topic, ReadOnlySequence<byte> payload) => Delivery.Unreadable(
        payload.ToArray(), $"It was published on \"{topic[..Math.Min(topic.Length, Limits.NameLength)]}\". Publish on {Head}DEVICE{Tail}.");
}
