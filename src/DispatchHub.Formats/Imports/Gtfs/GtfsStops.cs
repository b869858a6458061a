using DispatchHub.Core.Railways;
using DispatchHub.Formats.Tables;
using static DispatchHub.Formats.Imports.Gtfs.GtfsFeed;

namespace DispatchHub.Formats.Imports.Gtfs;

/// <summary><c>stops.txt</c>: the station that each stop belongs to.</summary>
internal sealed class GtfsStops
{
    public static readonly Column Id = Needed("stop_id");

    private const double WidestStationKm = 0.4;

    private static readonly Column Name = new("stop_name");
    private static readonly Column Lat = new("stop_lat");
    private static readonly Column Lon = new("stop_lon");
    private static readonly Column Parent = new("parent_station");

    private readonly Dictionary<string, Station> stops = [];
    private readonly Dictionary<string, string> parents = [];

    public GtfsStops(GtfsFeed feed)
    {
        var unique = new UniqueNames(Id);
        foreach (var row in feed.Rows("stops", Id, Name, Lat, Lon, Parent))
        {
            if (unique.Read(row) is not { } id)
                continue;

            var location = (row.Number(Lat, -90, 90), row.Number(Lon, -180, 180)) is ({ } lat, { } lon) and not (0, 0)
                ? new GeoPoint(lat, lon)
                : (GeoPoint?)null;
            stops[id] = new Station(id, RailwayDraft.Tidy(row[Name]) ?? id, location);
            parents[id] = row[Parent];
        }

        Ids = new KnownNames("stops.txt", stops.Keys);
    }

    public KnownNames Ids { get; }

    public Station StationOf(string stop) =>
        stops.TryGetValue(parents[stop], out var parent) ? parent with { Location = parent.Location ?? stops[stop].Location } : stops[stop];

    /// <summary>
    /// Some feeds give each direction's platform as a stop with no parent, which would put the two directions on different
    /// graphs. Stops that have one name and place, and are each served one way only, are made one station.
    /// </summary>
    public void JoinPlatforms(IEnumerable<IEnumerable<string>> routes, ImportLog log)
    {
        var moves = routes.Select(route => route.Select(stop => StationOf(stop).Code))
            .SelectMany(route => route.Zip(route.Skip(1)))
            .ToHashSet();
        var twoWay = moves.Where(move => moves.Contains((move.Second, move.First))).Select(move => move.First).ToHashSet();
        var platforms = moves.SelectMany(move => new[] { move.First, move.Second }).Distinct()
            .Except(twoWay).Except(parents.Values).Order(StringComparer.Ordinal).Select(code => stops[code]);
        foreach (var alike in platforms.Where(stop => stop.Location is not null).GroupBy(stop => stop.Name))
        {
            List<Station> kept = [];
            foreach (var stop in alike)
            {
                if (kept.Find(other => other.Location!.Value.KmTo(stop.Location!.Value) <= WidestStationKm) is not { } station)
                {
                    kept.Add(stop);
                    continue;
                }

                parents[stop.Code] = station.Code;
                log.Count("Platforms joined to the one of the same name for the other direction", $"{stop.Code} → {station.Code}");
            }
        }
    }
}
