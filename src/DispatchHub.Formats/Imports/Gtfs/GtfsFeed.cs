using System.IO.Compression;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Imports.Gtfs;

/// <summary>A feed's tables, from a zip file or a folder. They are read as streams, since a nation's stop times run to gigabytes.</summary>
internal sealed class GtfsFeed : IDisposable
{
    private readonly ImportLog log;
    private readonly ZipArchive? zip;

    public GtfsFeed(string path, ImportLog log)
    {
        (Path, this.log) = (path, log);
        if (Directory.Exists(path))
            return;

        var content = System.IO.Path.GetExtension(path).Equals(".zip", StringComparison.OrdinalIgnoreCase) && File.Exists(path)
            ? File.OpenRead(path)
            : (Stream)new MemoryStream(log.ReadAll(path));
        try
        {
            zip = new ZipArchive(content);
            _ = zip.Entries;
        }
        catch (InvalidDataException)
        {
            content.Dispose();
            throw new BadInputException(
                path, "This is not a zip file, or it is cut short. Name the feed's zip, or the folder of its .txt files.");
        }
    }

    public string Path { get; }

    public static Column Needed(string name) => new(name) { Required = true };

    /// <summary>A table that is missing or unreadable ends the import, since all that refers to it would be listed as wrong.</summary>
    public IEnumerable<Row> Rows(string table, params Column[] columns) => Read(table, required: true, columns);

    public IEnumerable<Row> OptionalRows(string table, params Column[] columns) => Read(table, required: false, columns);

    public void Dispose() => zip?.Dispose();

    private IEnumerable<Row> Read(string name, bool required, Column[] columns)
    {
        var (fileName, place) = ($"{name}.txt", $"{Path.TrimEnd('/')}/{name}.txt");
        using var content = Open(fileName, place);
        if (content is null && required)
            throw new BadInputException(Path, $"There is no {fileName}, which every GTFS feed has. Check that this is the whole feed.");
        if (content is null)
            yield break;

        var table = new Table(place, content, columns, log.Problems);
        foreach (var row in table.Rows)
            yield return row;
        if (!table.IsReadable)
            log.Problems.ThrowIfAny();
    }

    /// <summary>Null if it is absent or empty. People often zip the folder and not its files, so any depth will do.</summary>
    private Stream? Open(string name, string place)
    {
        if (zip is null)
        {
            return Directory.EnumerateFiles(Path)
                .Order()
                .FirstOrDefault(file => IsNamed(file) && new FileInfo(file).Length > 0) is { } found
                ? log.Open(found)
                : null;
        }

        if (zip.Entries.Where(entry => IsNamed(entry.FullName.Replace('\\', '/'))).MinBy(entry => entry.FullName.Length)
            is not { Length: > 0 } entry)
            return null;
        try
        {
            return new InputStream(entry.Open(), place)
            {
                PackedBytes = () => entry.CompressedLength,
                Progress = log.Stage($"Reading {name}"),
                Size = entry.Length,
            };
        }
        catch (Exception fault) when (fault is InvalidDataException or NotSupportedException)
        {
            throw new BadInputException(
                place, "It is damaged, or packed in a way that cannot be read. Unpack the feed, and name its folder.");
        }

        bool IsNamed(string file) => System.IO.Path.GetFileName(file).Replace(".gz", "").Equals(name, StringComparison.OrdinalIgnoreCase);
    }
}
