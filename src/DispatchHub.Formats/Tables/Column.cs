namespace DispatchHub.Formats.Tables;

/// <summary>A column that a table may have, and the other headings under which people write it.</summary>
internal sealed class Column(string name, params string[] aliases)
{
    private readonly string[] keys = [.. aliases.Prepend(name).Select(Key)];

    public string Name => name;

    public bool Required { get; init; }

    /// <summary>Headings and keywords are compared by their letters and digits alone, in any case.</summary>
    public static string Key(string heading) => string.Concat(heading.Where(c => char.IsLetterOrDigit(c) && c != 'ʼ')).ToLowerInvariant();

    /// <summary>The places of the headings that name this column. Its own name prevails over an alias.</summary>
    public int[] FindIn(IReadOnlyList<string> headingKeys) =>
        keys.Select(key => Enumerable.Range(0, headingKeys.Count).Where(at => headingKeys[at] == key).ToArray())
            .FirstOrDefault(places => places.Length > 0, []);
}
