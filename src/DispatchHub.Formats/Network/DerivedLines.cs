using DispatchHub.Core.Railways;

namespace DispatchHub.Formats.Network;

/// <summary>Works out from the timetable what a railway does not say of itself: its lines, their distances and their main tracks.</summary>
internal sealed class DerivedLines(IReadOnlyList<Station> stations, IReadOnlyList<TrainPath> timetable)
{
    /// <summary>Stands for the main tracks of a given line, where they are left to be worked out.</summary>
    public const int UnknownTracks = 0;

    private const int LongestNamePart = 30;

    private readonly Dictionary<string, Station> byCode = stations.ToDictionary(station => station.Code);

    /// <summary>The main tracks at stations that are on no given line, where they are known.</summary>
    public IReadOnlyDictionary<string, int> TracksAt { get; init; } = new Dictionary<string, int>();

    /// <summary>Distances along the track, where they are known.</summary>
    public IReadOnlyDictionary<Link, double> MeasuredKm { get; init; } = new Dictionary<Link, double>();

    /// <summary>The given lines, then lines for each step to or from a station that is on none of them.</summary>
    public IReadOnlyList<Line> Beside(IReadOnlyList<Line> given)
    {
        var placed = given.SelectMany(line => line.Stations).Select(station => station.Code).ToHashSet();
        if (placed.Count == byCode.Count && given.All(line => line.Stations.All(station => station.MainTracks != UnknownTracks)))
            return given;

        var routes = timetable
            .Select(path => Step.Of(path).Where(step => byCode.ContainsKey(step.From) && byCode.ContainsKey(step.To)).ToList())
            .ToList();
        var unplaced = routes.ConvertAll(route => route.FindAll(step => !placed.Contains(step.From) || !placed.Contains(step.To)));
        var map = new RouteMap(byCode, unplaced.SelectMany(route => route), MeasuredKm);
        var ids = given.Select(line => line.Id).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var derived = new Corridors(map, unplaced).Lines
            .Select(codes => Measure(codes, map))
            .Select(line => new Line(Names(line).First(ids.Add), line));

        var tracks = new MainTracks(routes.SelectMany(route => route));
        return [.. given.Concat(derived).Select(WithTracks)];

        Line WithTracks(Line line) => line with { Stations = [.. line.Stations.Zip(tracks.Along(line.Stations), OrInferred)] };
    }

    private static LineStation OrInferred(LineStation station, int tracks) =>
        station.MainTracks == UnknownTracks ? station with { MainTracks = tracks, TracksAreInferred = true } : station;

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

    private List<LineStation> Measure(IReadOnlyList<string> codes, RouteMap map)
    {
        List<LineStation> line = [];
        var km = 0.0;
        foreach (var (code, next) in codes.Zip(codes.Skip(1).Append(null)))
        {
            var tracks = new[] { code, next ?? code }.Min(end => TracksAt.TryGetValue(end, out var known) ? known : (int?)null);
            line.Add(new LineStation(byCode[code], Math.Round(km, 3), tracks ?? UnknownTracks));
            km += next is null ? 0 : map.Km(new Link(code, next));
        }

        return line;
    }
}
