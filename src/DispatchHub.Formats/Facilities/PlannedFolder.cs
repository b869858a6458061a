using DispatchHub.Core.Railways;
using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Facilities;

/// <summary>Writes what was planned as a copy of the railway folder.</summary>
internal static class PlannedFolder
{
    private const string Timetable = "timetable.csv";

    /// <summary>The same files, with paths added below the timetable's own rows. Its other columns and remarks stay.</summary>
    public static RailwayFiles WithPaths(this RailwayFiles files, IEnumerable<TrainPath> paths)
    {
        var name = files.Table("timetable", TimetableFile.Columns, new())!.File;
        var (header, rows) = Open(name, files.Contents[name]);
        var (standard, added) = Open(Timetable, TimetableFile.Write(paths));
        var columns =
            TimetableFile.Columns.Where(column => header.PlaceOf(column) is not null).ToDictionary(column => header.PlaceOf(column)!.Value);
        object?[] Arranged(string[] cells) =>
            [.. header.Row.Cells.Select((_, at) => columns.TryGetValue(at, out var column) ? cells[standard.PlaceOf(column)!.Value] : "")];
        var content =
            CsvSheet.Write(header.Row.Cells.Select(heading => new Column(heading)), rows.Concat<object?[]>(added.Select(Arranged)));
        return files.With(Timetable, content);
    }

    /// <summary>The same files, with the variant's timetable and windows in place of their own.</summary>
    public static RailwayFiles WithVariant(this RailwayFiles files, Railway variant) =>
        files.With(Timetable, TimetableFile.Write(variant.Timetable)).With("windows.csv", FacilityFiles.Write(variant.Facilities.Windows));

    /// <summary>Writes the files that changed, and copies all else that lies in the source folder.</summary>
    public static void WriteCopy(string source, RailwayFiles original, RailwayFiles changed, string target)
    {
        var inTarget = FullPath(target);
        if (FullPath(source) == inTarget)
            throw new BadInputException("--out", "This is the railway folder itself. Name another, so that the original stays as it is.");

        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var name = Path.GetRelativePath(source, file);
            if (Path.GetFullPath(file).StartsWith(inTarget, StringComparison.Ordinal) && inTarget.Length > FullPath(source).Length)
                continue;
            if (original.Contents.ContainsKey(name) && !ReferenceEquals(original.Contents[name], changed.Contents.GetValueOrDefault(name)))
                continue;
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(target, name))!);

            // Not File.Copy, which would hand on a read-only mark and bar the next plan into the same folder.
            using var from = File.OpenRead(file);
            using var to = File.Create(Path.Combine(target, name));
            from.CopyTo(to);
        }

        new RailwayFiles(changed.Contents.Where(file => !ReferenceEquals(file.Value, original.Contents.GetValueOrDefault(file.Key))))
            .WriteTo(target);
    }

    private static string FullPath(string folder) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)) + Path.DirectorySeparatorChar;

    private static (Header Header, List<string[]> Rows) Open(string name, byte[] content)
    {
        using var stream = new InputStream(new MemoryStream(content), name);
        var (header, rows) = Workbook.IsOne(content)
            ? Workbook.Open(name, content, TimetableFile.Columns)
            : CsvSheet.Open(name, stream, stream.Peek(content.Length + 1), TimetableFile.Columns);
        var filled = rows.Where(row => row.Number > header!.Row.Number && row.Cells.Any(cell => cell is not ""));
        return (header!, [.. filled.Select(row => row.Cells)]);
    }
}
