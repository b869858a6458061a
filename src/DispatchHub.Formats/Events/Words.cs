using System.Diagnostics.CodeAnalysis;
using System.Text;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;

namespace DispatchHub.Formats.Events;

/// <summary>The words that a field may have, in any letter case, and what each means.</summary>
internal sealed class Words<T>(params (string Word, T Meaning)[] entries)
{
    private readonly Dictionary<string, T> meanings =
        entries.ToDictionary(entry => entry.Word, entry => entry.Meaning, StringComparer.OrdinalIgnoreCase);

    private readonly byte[][] spellings = Array.ConvertAll(entries, entry => Encoding.UTF8.GetBytes(entry.Word));

    public IEnumerable<string> All => entries.Select(entry => entry.Word);

    public string this[T meaning] => Array.Find(entries, entry => EqualityComparer<T>.Default.Equals(entry.Meaning, meaning)).Word;

    public bool TryRead(string word, [MaybeNullWhen(false)] out T meaning) => meanings.TryGetValue(word, out meaning);

    /// <summary>Only as the word is listed, which is how devices write it. This needs no string.</summary>
    public bool TryReadExact(ReadOnlySpan<byte> word, [MaybeNullWhen(false)] out T meaning)
    {
        var index = 0;
        while (index < spellings.Length && !word.SequenceEqual(spellings[index]))
            index++;
        meaning = index < spellings.Length ? entries[index].Meaning : default;
        return index < spellings.Length;
    }
}

internal static class Words
{
    public static readonly Words<bool> Occupied = new(("occupied", true), ("clear", false));
    public static readonly Words<bool> Raised = new(("raised", true), ("cleared", false));
    public static readonly Words<Aspect> Aspects = Of<Aspect>();
    public static readonly Words<TimingKind> Kinds = Of<TimingKind>();
    public static readonly Words<DetectorFinding> Findings = Of<DetectorFinding>();
    public static readonly Words<Category> Categories = new([.. Category.All.Select(category => (category.Id, category))]);

    private static Words<T> Of<T>()
        where T : struct, Enum => new([.. Enum.GetValues<T>().Select(value => (value.ToString().ToLowerInvariant(), value))]);
}
