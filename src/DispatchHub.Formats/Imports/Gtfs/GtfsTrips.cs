using DispatchHub.Core.Railways;
using DispatchHub.Formats.Tables;
using static DispatchHub.Formats.Imports.Gtfs.GtfsFeed;

namespace DispatchHub.Formats.Imports.Gtfs;

internal sealed record StopTime(int Sequence, string Stop, Duration? Arrival, Duration? Departure, double? Distance);

internal sealed record Trip(string Id, string Number, Category Category, string Service)
{
    public List<StopTime> Stops { get; } = [];

    /// <summary>Where the trip is a template, the times at which it leaves.</summary>
    public SortedSet<Duration>? Departures { get; set; }
}

/// <summary>The trips of the routes that are wanted, with their stop times and frequencies.</summary>
internal static class GtfsTrips
{
    private static readonly Column RouteId = Needed("route_id");
    private static readonly Column RouteType = Needed("route_type");
    private static readonly Column TripId = Needed("trip_id");
    private static readonly Column ShortName = new("trip_short_name");
    private static readonly Column Sequence = Needed("stop_sequence");
    private static readonly Column Arrival = Needed("arrival_time");
    private static readonly Column Departure = Needed("departure_time");
    private static readonly Column Distance = new("shape_dist_traveled");
    private static readonly Column Start = Needed("start_time");
    private static readonly Column End = Needed("end_time");
    private static readonly Column Headway = Needed("headway_secs");

    public static IReadOnlyList<Trip> Read(GtfsFeed feed, GtfsStops stops, GtfsOptions options, ImportLog log)
    {
        var trips = ReadTrips(feed, options, log);
        foreach (var row in feed.Rows("stop_times", TripId, Sequence, GtfsStops.Id, Arrival, Departure, Distance))
        {
            if (!trips.TryGetValue(row[TripId], out var trip))
                continue;

            row.Require(Sequence, GtfsStops.Id);
            var (arrival, departure) = (row.Clock(Arrival), row.Clock(Departure));
            if ((row.Whole(Sequence, 0, int.MaxValue), row.Reference(GtfsStops.Id, stops.Ids)) is ({ } sequence, { } stop))
                trip.Stops.Add(new StopTime(sequence, stop, arrival ?? departure, departure ?? arrival, row.Number(Distance, -1e9, 1e9)));
        }

        ReadFrequencies(feed, trips);
        foreach (var trip in trips.Values)
            trip.Stops.Sort((a, b) => a.Sequence.CompareTo(b.Sequence));
        return trips.Values;
    }

    private static OrderedDictionary<string, Trip> ReadTrips(GtfsFeed feed, GtfsOptions options, ImportLog log)
    {
        Dictionary<string, int?> types = [];
        foreach (var row in feed.Rows("routes", RouteId, RouteType))
        {
            row.Require(RouteId, RouteType);
            types[row[RouteId]] = row.Whole(RouteType, 0, 9999);
        }

        OrderedDictionary<string, Trip> trips = [];
        var (routes, unique) = (new KnownNames("routes.txt", types.Keys), new UniqueNames(TripId));
        foreach (var row in feed.Rows("trips", RouteId, TripId, GtfsCalendar.Service, ShortName))
        {
            row.Require(RouteId, GtfsCalendar.Service);
            if (row.Reference(RouteId, routes) is not { } route || types[route] is not { } type)
                continue;

            if (!options.Takes(type))
                log.Count($"Trips of route_type {type} ({GtfsOptions.NameOf(type)}) left out, which --route-types would take", row[TripId]);
            else if (unique.Read(row) is { } id)
                trips[id] = new Trip(
                    id,
                    RailwayDraft.Tidy(row[ShortName]) ?? RailwayDraft.Tidy(id) ?? "train",
                    GtfsOptions.CategoryOf(type),
                    row[GtfsCalendar.Service]);
        }

        return trips;
    }

    private static void ReadFrequencies(GtfsFeed feed, OrderedDictionary<string, Trip> trips)
    {
        long rows = 0;
        foreach (var row in feed.OptionalRows("frequencies", TripId, Start, End, Headway).Where(row => trips.ContainsKey(row[TripId])))
        {
            row.Require(Start, End, Headway);
            if ((row.Clock(Start), row.Clock(End), row.Whole(Headway, 1, int.MaxValue)) is not ({ } start, { } end, { } headway))
                continue;

            var trip = trips[row[TripId]];
            rows += (long)Math.Max(0, (end - start).TotalSeconds / headway) * Math.Max(2, trip.Stops.Count);
            if (rows > Limits.TimetableRows)
            {
                row.Fault(
                    Headway,
                    $"By here the timetable is over the limit of {Limits.TimetableRows:N0} rows. Check that the headway is in seconds.");
                return;
            }

            trip.Departures ??= [];
            for (var time = start; time < end; time += Duration.FromSeconds(headway))
                trip.Departures.Add(time);
        }
    }
}
