using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Imports;

/// <summary>What an import has to tell: how far it is, what stops it, and what it changed or left out.</summary>
/// <param name="progress">Told the present stage, and the share of it that is done.</param>
internal sealed class ImportLog(Action<string, double>? progress = null)
{
    private const int ExamplesShown = 3;

    private readonly OrderedDictionary<string, (int Count, List<string> Examples)> notes = [];

    public Problems Problems { get; } = new();

    public IEnumerable<string> Notes => notes.Select(note => note.Value switch
    {
        (0, _) => note.Key,
        var (count, examples) =>
            $"{note.Key}: {count} ({string.Join(", ", examples.Select(Suggestion.Quoted))}{(count > examples.Count ? ", …" : "")})",
    });

    public void Note(string text) => notes.TryAdd(text, (0, []));

    /// <summary>Counts one more of a kind, and keeps the first few by name.</summary>
    public void Count(string kind, string example)
    {
        var (count, examples) = notes.GetValueOrDefault(kind, (0, []));
        if (examples.Count < ExamplesShown && !examples.Contains(example))
            examples.Add(example);
        notes[kind] = (count + 1, examples);
    }

    /// <summary>The zone for a source that names none, when the user has not either.</summary>
    public DateTimeZone AssumeZone()
    {
        Note("The source names no time zone, so Europe/Kyiv is taken. --time-zone gives another.");
        return DateTimeZoneProviders.Tzdb["Europe/Kyiv"];
    }

    public IProgress<double> Stage(string name)
    {
        progress?.Invoke(name, 0);
        return new StageProgress(share => progress?.Invoke(name, share));
    }

    /// <summary>Reads each file, and throws at the end with the problems of them all.</summary>
    public void ReadEach(IEnumerable<string> paths, Action<string> read)
    {
        foreach (var path in paths)
        {
            try
            {
                read(path);
            }
            catch (BadInputException bad)
            {
                Problems.Add(bad);
            }
        }

        Problems.ThrowIfAny();
    }

    public Stream Open(string path) => InputFile.Open(path, Stage($"Reading {Path.GetFileName(path)}"));

    public byte[] ReadAll(string path)
    {
        using var stream = Open(path);
        return InputFile.ReadAll(stream, path);
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, it reports at once and in order.</summary>
    private sealed class StageProgress(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
