using DispatchHub.Formats.Folders;

namespace DispatchHub.Core.Tests.Stories;

/// <summary>A made-up line that runs north, with a station every 10 km.</summary>
/// <remarks><code>
///                 ╭─ A-2 ─╮                                ╭─ B-2 ─╮
///   in ══ A-S ═══╧══ A-1 ═╧═ A-N ══ AB-1 ══ AB-2 ══ AB-3 ══ B-S ═╧══ B-1 ═╧═ B-N ══ out
/// </code></remarks>
internal static class Sketch
{
    public const double KmApart = 10;

    public static GeoPoint PointAt(double km) => new(49 + double.RadiansToDegrees(km / GeoPoint.EarthRadiusKm), 28);

    public static Railway Of(string[] codes, int mainTracks, IReadOnlyList<TrainPath> timetable, RailwaySettings settings)
    {
        var stations = codes.Select((code, i) => new LineStation(new(code, code, PointAt(i * KmApart)), i * KmApart, mainTracks)).ToList();
        List<Circuit> circuits =
            [new("in", "main", -2.65, -0.65, null, null, [$"{codes[0]}-S"]), .. codes.SelectMany((_, i) => Around(codes, i))];
        var signals = codes.SelectMany(code =>
            from track in Enumerable.Range(1, 2)
            from throat in "NS"
            select new Signal($"{code}-{track}/{throat}", $"{code}-{track}", $"{code}-{throat}"));
        return new(settings, [.. stations.Select(station => station.Station)], [new("main", stations)], timetable, circuits, [.. signals],
            BuiltInCauses.Table);
    }

    private static IEnumerable<Circuit> Around(string[] codes, int index)
    {
        var (code, km, next) = (codes[index], index * KmApart, codes.ElementAtOrDefault(index + 1));
        yield return new($"{code}-S", "main", km - 0.65, km - 0.5, code, null, [$"{code}-1", $"{code}-2"]);
        yield return new($"{code}-1", "main", km - 0.5, km + 0.5, code, "1", [$"{code}-N"]);
        yield return new($"{code}-2", "main", km - 0.5, km + 0.5, code, "2", [$"{code}-N"]);
        yield return new($"{code}-N", "main", km + 0.5, km + 0.65, code, null, [next is null ? "out" : $"{code}{next}-1"]);
        if (next is null)
            yield return new("out", "main", km + 0.65, km + 2.65, null, null, []);
        for (var block = 1; block <= 3 && next is not null; block++)
        {
            var start = km + 0.65 + (2.9 * (block - 1));
            yield return new(
                $"{code}{next}-{block}", "main", start, start + 2.9, null, null, [block < 3 ? $"{code}{next}-{block + 1}" : $"{next}-S"]);
        }
    }
}
