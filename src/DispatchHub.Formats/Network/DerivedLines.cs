using DispatchHub.Core.Railways;

namespace DispatchHub.Formats.Network;

/// <summary>Works out from the timetable what a railway does not say of itself: its lines, their distances and their main tracks.</summary>
internal static class DerivedLines
{
    /// <summary>Stands for the main tracks of a given line, where they are left to be worked out.</summary>
    public const int UnknownTracks = 0;

    private const int LongestNamePart = 30;

    /// <param name="given">Kept as they are. Lines are derived for each step to or from a station that is on none of them.</param>
    /// <param name="tracksAt">The main tracks at such stations, where they are known.</param>
    public static IReadOnlyList<Line> Complete(
        IReadOnlyList<Line> given, IReadOnlyList<Station> stations, IReadOnlyList<TrainPath> timetable, IReadOnlyDictionary<string, int>? tracksAt = null)
    {
        var byCode = stations.ToDictionary(station => station.Code);
        var placed = given.SelectMany(line => line.Stations).Select(station => station.Code).ToHashSet();
        if (placed.Count == byCode.Count && given.All(line => line.Stations.All(station => station.MainTracks != UnknownTracks)))
            return given;

        var routes = timetable.Select(path => Step.Of(path).Where(step => byCode.ContainsKey(step.From) && byCode.ContainsKey(step.To)).ToList()).ToList();
        var unplaced = routes.ConvertAll(route => route.FindAll(step => !placed.Contains(step.From) || !placed.Contains(step.To)));
        var map = new RouteMap(byCode, unplaced.SelectMany(route => route));
        var ids = given.Select(line => line.Id).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var derived = new Corridors(map, unplaced).Lines
            .Select(codes => Measure([.. codes.Select(code => byCode[code])], map, tracksAt ?? new Dictionary<string, int>()))
            .Select(line => new Line(Names(line).First(ids.Add), line));

        var tracks = new MainTracks(routes.SelectMany(route => route));
        return [.. given.Concat(derived).Select(line => line with { Stations = [.. line.Stations.Zip(tracks.Along(line.Stations), OrInferred)] })];
    }

    private static LineStation OrInferred(LineStation station, int tracks) =>
        station.MainTracks == UnknownTracks ? station with { MainTracks = tracks } : station;

    private static List<LineStation> Measure(List<Station> stations, RouteMap map, IReadOnlyDictionary<string, int> tracksAt)
    {
        List<LineStation> line = [];
        var km = 0.0;
        foreach (var (station, next) in stations.Zip(stations.Skip(1).Append(null)))
        {
            var tracks = new[] { station, next ?? station }.Min(end => tracksAt.TryGetValue(end.Code, out var known) ? known : (int?)null);
            line.Add(new LineStation(station, Math.Round(km, 3), tracks ?? UnknownTracks));
            km += next is null ? 0 : map.Km(new Link(station.Code, next.Code));
        }

        return line;
    }

    private static IEnumerable<string> Names(List<LineStation> line)
    {
        var ends = $"{NameOf(line[0])} – {NameOf(line[^1])}";
        yield return ends;
        if (line.Count > 2)
            yield return $"{NameOf(line[0])} – {NameOf(line[line.Count / 2])} – {NameOf(line[^1])}";
        for (var copy = 2; ; copy++)
            yield return $"{ends} ({copy})";

        static string NameOf(LineStation at) => string.Concat(at.Station.Name.EnumerateRunes().Take(LongestNamePart)).TrimEnd();
    }
}
