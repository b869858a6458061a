using DispatchHub.Core.Events;

namespace DispatchHub.Formats.Events;

/// <summary>One event as it came: its own bytes, and either what they mean or why they cannot be read.</summary>
/// <param name="Raw">One line of UTF-8 JSON if <paramref name="Event"/> is set; otherwise whatever came. Owned by the delivery.</param>
internal readonly record struct Delivery(ReadOnlyMemory<byte> Raw, RailEvent? Event, string? Reason)
{
    public static Delivery Unreadable(ReadOnlyMemory<byte> raw, string reason) => new(raw, null, reason);
}
