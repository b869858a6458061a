using System.Text;

namespace DispatchHub.Formats.Events;

/// <summary>
/// A million events name the same few hundred devices, circuits and trains, so they share the strings. A name has one slot, and
/// takes it from whichever was there: the pool never grows, and needs no lock.
/// </summary>
internal static class NamePool
{
    private static readonly Entry?[] Slots = new Entry?[1 << 16];

    /// <summary>The text without stray spaces; null if it is too long for a name, or has control characters.</summary>
    public static string? Get(ReadOnlySpan<byte> utf8)
    {
        var hash = 2166136261;
        foreach (var b in utf8)
            hash = (hash ^ b) * 16777619;

        ref var slot = ref Slots[(hash ^ (hash >> 16)) % Slots.Length];
        if (slot is { } entry && utf8.SequenceEqual(entry.Utf8))
            return entry.Name;

        var name = Encoding.UTF8.GetString(utf8).Trim();
        if (name.Length > Limits.NameLength || name.Any(char.IsControl))
            return null;
        if (utf8.Length <= Limits.NameLength)
            slot = new Entry(utf8.ToArray(), name);
        return name;
    }

    private sealed record Entry(byte[] Utf8, string Name);
}
