using System.Numerics;
using System.Text;

namespace DispatchHub.Formats.Events;

/// <summary>
/// A million events name the same few hundred devices, circuits and trains, so they share the strings. A name has one slot, and
/// takes it from whichever was there: the pool never grows, and needs no lock.
/// </summary>
internal static class NamePool
{
    private static readonly string?[] Slots = new string?[1 << 16];

    /// <summary>The text without stray spaces; null if it is too long for a name, or has control characters.</summary>
    public static string? Get(ReadOnlySpan<byte> utf8)
    {
        var text = utf8.Length <= Limits.NameLength ? stackalloc char[Limits.NameLength] : new char[utf8.Length];
        ReadOnlySpan<char> name = text[..Encoding.UTF8.GetChars(utf8, text)].Trim();

        var hash = 0u;
        foreach (var letter in name)
            hash = BitOperations.Crc32C(hash, letter);
        ref var slot = ref Slots[hash % Slots.Length];
        if (slot is { } known && name.SequenceEqual(known))
            return known;

        var fresh = name.ToString();
        return fresh.Length > Limits.NameLength || fresh.Any(char.IsControl) ? null : slot = fresh;
    }
}
