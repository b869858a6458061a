using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Folders;

/// <summary>A railway folder's tables and settings as they were saved, by file name, so that a version of it can be kept.</summary>
internal sealed class RailwayFiles(IEnumerable<KeyValuePair<string, byte[]>> contents)
{
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".xlsx", ".xls"];

    /// <summary>In the order of the names.</summary>
    public IReadOnlyDictionary<string, byte[]> Contents { get; } =
        new SortedDictionary<string, byte[]>(contents.ToDictionary(), StringComparer.Ordinal);

    public static RailwayFiles Read(string folder)
    {
        if (!Directory.Exists(folder))
            throw new BadInputException(folder, "There is no such folder. Check the path, or make one with: dispatchhub init DIR");
        if (!Directory.EnumerateFiles(folder).Any(IsOurs) && Path.Combine(folder, "railway") is var inner && Directory.Exists(inner))
            throw new BadInputException(folder, $"The railway's files are not here. Did you mean {inner}?");
        return new(Directory.EnumerateFiles(folder).Where(IsOurs).ToDictionary(path => Path.GetFileName(path), InputFile.ReadAll));
    }

    public byte[]? Find(string name) => Contents.FirstOrDefault(file => file.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    /// <summary>The table with a name such as <c>stations</c>, in whichever format it was saved; null if there is none.</summary>
    public Table? Table(string name, IReadOnlyList<Column> columns, Problems problems)
    {
        var found = Contents.Keys.Where(file => IsTable(file, name)).ToList();
        if (found.Count > 1)
            problems.Add(found[0], $"{found[1]} is here too, and only one can hold. Move the other out of the folder.");
        return found is [var first, ..] ? new Table(first, Contents[first], columns, problems) : null;
    }

    /// <summary>The same files with one added or replaced; a table replaces itself in any format.</summary>
    public RailwayFiles With(string name, byte[] content) => new(Contents
        .Where(file => !file.Key.Equals(name, StringComparison.OrdinalIgnoreCase))
        .Where(file => !IsTable(file.Key, Path.GetFileNameWithoutExtension(name)))
        .Append(new(name, content)));

    public bool SameAs(RailwayFiles other) =>
        Contents.Count == other.Contents.Count
        && Contents.All(file => other.Contents.GetValueOrDefault(file.Key)?.SequenceEqual(file.Value) == true);

    public void WriteTo(string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var (name, content) in Contents)
            File.WriteAllBytes(Path.Combine(folder, name), content);
    }

    private static bool IsTable(string file, string name) =>
        TableExtensions.Any(extension => file.Equals(name + extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>Editors keep their locks and backups under names that begin with a tilde or a dot.</summary>
    private static bool IsOurs(string path) =>
        Path.GetFileName(path)[0] is not ('~' or '.')
        && TableExtensions.Append(".json").Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
}
