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
        var hash = default(HashCode);
        hash.AddBytes(utf8);

        // Each name has two slots, or those that share one would keep driving each other out.
        var pair = Slots.AsSpan(hash.ToHashCode() & (Slots.Length - 2), 2);
        foreach (var known in pair)
        {
            if (known is not null && Spells(utf8, known))
                return known;
        }

        var name = Encoding.UTF8.GetString(utf8).Trim();
        if (name.Length > Limits.NameLength || name.Any(char.IsControl))
            return null;
        (pair[0], pair[1]) = (name, pair[0]);
        return name;
    }

    private static bool Spells(ReadOnlySpan<byte> utf8, string name)
    {
        if (utf8.Length <= name.Length)
            return Ascii.Equals(utf8, name);

        Span<char> letters = stackalloc char[name.Length];
        return Encoding.UTF8.TryGetChars(utf8, letters, out var count) && letters[..count].SequenceEqual(name);
    }
}
