using DispatchHub.Core.Railways;
using DispatchHub.Formats.Tables;
using static DispatchHub.Formats.Folders.StationsFile;

namespace DispatchHub.Formats.Folders;

/// <summary><c>geometry.csv</c></summary>
internal static class GeometryFile
{
    public static Column[] Columns { get; } = [StationsFile.Line, Km, Lat, Lon];

    /// <summary>Each line's points by rising km.</summary>
    public static ILookup<string, ShapePoint> Read(Table? table, KnownNames lines)
    {
        Dictionary<(string Line, double Km), (Row Row, GeoPoint Location)> points = [];
        foreach (var row in table?.Rows ?? [])
        {
            row.Require(row[Lat] is "" && row[Lon] is "" ? Columns : [StationsFile.Line, Km]);
            var place = (row.Reference(StationsFile.Line, lines), row.Number(Km, -Limits.Km, Limits.Km), LocationIn(row));
            if (place is ({ } line, { } km, { } location)
                && !points.TryAdd((line, km), (row, location)) && points[(line, km)].Location != location)
                row.Fault(Km, $"Row {points[(line, km)].Row.Index} puts this km somewhere else. Delete one of them.");
        }

        foreach (var lone in points.GroupBy(point => point.Key.Line).Where(line => line.Count() == 1 && table!.Problems.Count == 0))
            lone.First().Value.Row.Fault(StationsFile.Line, "This is the line's only point. A shape needs two or more.");
        return points.OrderBy(point => point.Key.Km)
            .ToLookup(point => point.Key.Line, point => new ShapePoint(point.Key.Km, point.Value.Location));
    }

    public static byte[] Write(IEnumerable<Core.Railways.Line> lines) => CsvSheet.Write(
        Columns,
        lines.SelectMany(line => line.Shape.Select(at => new object?[] { line.Id, at.Km, at.Location.Lat, at.Location.Lon })));
}
