namespace DispatchHub.Formats.Text;

/// <summary>Words for error messages: what the user wrote, and what they may have meant.</summary>
internal static class Suggestion
{
    /// <summary>Each search reads every known name, so one file gets only so many.</summary>
    public const int MostSearches = 50;

    private const int LongestQuote = 60;

    /// <summary>The user's text in quotes, on one line and cut short.</summary>
    public static string Quoted(this string text)
    {
        var shown = text.EnumerateRunes().Take(LongestQuote).Select(rune => System.Text.Rune.IsControl(rune) ? " " : rune.ToString());
        return $"\"{string.Concat(shown)}{(text.Length > LongestQuote ? "…" : "")}\"";
    }

    /// <summary>A sentence to append, with its leading space; <paramref name="otherwise"/> where nothing is close.</summary>
    public static string For(string written, IEnumerable<string> known, string? otherwise = null) =>
        Closest(written, known) is { } meant ? $" Did you mean {meant.Quoted()}?" : otherwise is null ? "" : $" {otherwise}";

    public static string? Closest(string written, IEnumerable<string> known)
    {
        if (written.Length > Limits.NameLength)
            return null;

        var allowed = Math.Max(1, written.Length / 3);
        return known
            .Where(candidate => Math.Abs(candidate.Length - written.Length) <= allowed)
            .Select(candidate => (Text: candidate, Edits: Edits(written, candidate)))
            .Where(candidate => candidate.Edits <= allowed && candidate.Edits < written.Length)
            .OrderBy(candidate => candidate.Edits)
            .Select(candidate => candidate.Text)
            .FirstOrDefault();
    }

    /// <summary>Letters that look alike in Cyrillic and Latin are the commonest slip in a code.</summary>
    private static string Fold(string text) =>
        string.Concat(text.ToUpperInvariant().Select(c => "АВЕІКМНОРСТХ".IndexOf(c) is >= 0 and var at ? "ABEIKMHOPCTX"[at] : c));

    /// <summary>Insertions, deletions, replacements and swaps of neighbours.</summary>
    public static int Edits(string a, string b)
    {
        (a, b) = (Fold(a), Fold(b));
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}
