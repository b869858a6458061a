using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Tables;

/// <summary>
/// The names that one table defines and others refer to. Letter case matters only between names that differ in nothing else.
/// </summary>
/// <param name="home">Where they are defined, such as <c>stations.csv</c>.</param>
internal sealed class KnownNames(string home, IEnumerable<string> names)
{
    private readonly ILookup<string, string> spellings = names.Distinct().ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> exact = [.. names];
    private readonly Dictionary<string, string> explained = [];

    /// <summary>Set where their table could not be read: any name then passes, so that one fault is not listed a thousand times.</summary>
    public bool Incomplete { get; init; }

    /// <summary>What people may write in place of a name, and the name: a station's name for its code.</summary>
    public IReadOnlyDictionary<string, string> Synonyms { get; init; } = new Dictionary<string, string>();

    public string? Find(string written)
    {
        if (exact.TryGetValue(written, out var name))
            return name;
        return spellings[written].ToList() is [var only] ? only : Incomplete ? written : null;
    }

    public string WhyUnknown(string written)
    {
        if (explained.TryGetValue(written, out var known))
            return known;
        if (explained.Count >= Suggestion.MostSearches)
            return $"{written.Quoted()} is not in {home}.";

        var otherwise = Suggestion.Closest(written, Synonyms.Keys) is { } synonym
            ? $"Did you mean {Synonyms[synonym].Quoted()}, the code of {synonym.Quoted()}?"
            : "Correct it, or add it there.";
        var wayOut = Suggestion.For(written, spellings.SelectMany(alike => alike), otherwise);
        return explained[written] = $"{written.Quoted()} is not in {home}.{wayOut}";
    }
}
