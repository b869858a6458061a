using DispatchHub.Core.Railways;
using DispatchHub.Formats.Network;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Imports.Gtfs;

/// <summary>One or more GTFS feeds, as one railway. Stops with the same id are the same station.</summary>
internal sealed class GtfsImport(GtfsOptions options, ImportLog log)
{
    /// <summary>Past this many dates in all, services that are alike every week are written as weekdays.</summary>
    private const int MostDatesListed = 2_000_000;

    private static readonly Column AgencyName = new("agency_name");
    private static readonly Column AgencyZone = GtfsFeed.Needed("agency_timezone");
    private static readonly Column Publisher = new("feed_publisher_name");
    private static readonly Column PublisherUrl = new("feed_publisher_url");
    private static readonly Column Organisation = new("organization_name");

    private readonly RailwayDraft draft = new(log);
    private readonly List<string> agencies = [];
    private readonly List<string> publishers = [];
    private DateTimeZone? zone;

    public Imported Read(IReadOnlyList<string> paths)
    {
        log.ReadEach(paths, ReadFeed);
        var name = agencies.Distinct().Count() == 1
            ? agencies[0]
            : Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(paths[0]));
        var owners = string.Join("; ", agencies.Concat(publishers).Distinct().DefaultIfEmpty(name));
        var source = $"Source: GTFS of {owners}. The publisher's licence applies.";
        return draft.Finish(paths[0], new RailwaySettings(RailwayDraft.Tidy(name) ?? "GTFS", zone!), source);
    }

    private void ReadFeed(string path)
    {
        using var feed = new GtfsFeed(path, log);
        ReadPublishers(feed);
        var stops = new GtfsStops(feed);
        var trips = GtfsTrips.Read(feed, stops, options, log);
        var calendar = new GtfsCalendar(feed, trips.Select(trip => trip.Service).ToHashSet(), options, log);
        if (log.Problems.Count > 0)
            return;

        stops.JoinPlatforms(trips.Select(trip => trip.Stops.Select(stop => stop.Stop)), log);
        foreach (var station in trips.SelectMany(trip => trip.Stops).Select(stop => stop.Stop).Distinct().Select(stops.StationOf))
            draft.Stations.TryAdd(station.Code, station);
        foreach (var (link, km) in GtfsDistances.Of(trips, stops))
            draft.MeasuredKm[link] = km;

        var weekly = trips.Sum(trip => (long)calendar.DatesOf(trip.Service).Count * (trip.Departures?.Count ?? 1)) > MostDatesListed
            ? calendar.Weekly()
            : [];
        if (weekly.Count > 0)
            log.Note("The dates are too many to list, so weekly services run on their weekdays with no end. --from and --to give dates.");

        draft.Numbers.UnionWith(trips.Select(trip => trip.Number));
        var (clock, progress) = (new GtfsClock(zone!), log.Stage("Laying paths"));
        foreach (var (at, trip) in trips.Index())
        {
            progress.Report((double)at / trips.Count);
            var days = weekly.GetValueOrDefault(trip.Service)
                ?? new RunningDays(calendar.DatesOf(trip.Service), RunningDays.Daily.Weekdays);
            foreach (var laid in PathsOf(trip, days, stops).SelectMany(clock.Paths))
                draft.Add(laid);
        }
    }

    private void ReadPublishers(GtfsFeed feed)
    {
        var known = log.Problems.Count;
        foreach (var row in feed.Rows("agency", AgencyName, AgencyZone))
        {
            var own = Zones.Find(row[AgencyZone]);
            if (own is null)
                row.Fault(AgencyZone, Zones.WhyUnknown(row[AgencyZone]));
            else if ((zone ??= own) != own)
                row.Fault(AgencyZone, $"Another agency is in {zone.Id}, and a railway has one time zone. Import them apart.");
            if (row.HasFaults)
                return;
            if (RailwayDraft.Tidy(row[AgencyName]) is { } name)
                agencies.Add(name);
        }

        if (zone is null && log.Problems.Count == known)
            log.Problems.Add(feed.Path, "agency.txt has no agency, so the time zone is unknown. Add one.");

        publishers.AddRange(feed.OptionalRows("feed_info", Publisher, PublisherUrl)
            .Select(row => $"published by {row[Publisher]} {row[PublisherUrl]}".TrimEnd()));
        publishers.AddRange(feed.OptionalRows("attributions", Organisation).Select(row => row[Organisation]));
    }

    /// <summary>The trip's one path; or, for a template, one for each departure, numbered by its time.</summary>
    private IEnumerable<TrainPath> PathsOf(Trip trip, RunningDays days, GtfsStops stops)
    {
        if (days is { Dates.Count: 0, Weekdays.Count: 0 })
            return LeaveOut("Trips left out, which run on no date");
        if (trip.Stops is not [{ Departure: { } start }, .., { Arrival: not null }])
            return LeaveOut("Trips left out, with fewer than two stops or no time at an end");

        var latest = start;
        var last = trip.Stops.Count - 1;
        var rows = trip.Stops.Select((stop, at) => new PathStop(
            stops.StationOf(stop.Stop).Code, Rising(at > 0 ? stop.Arrival : null), Rising(at < last ? stop.Departure : null))).ToList();
        if ((latest - start + (trip.Departures?.Max ?? start)).Days >= Limits.RunDays - 1)
            return LeaveOut("Trips left out, which last for weeks");

        var path = new TrainPath(trip.Number, trip.Category, days, rows);
        return trip.Departures?.Select(departure => path with
        {
            Train = $"{trip.Number}-{Written.Clock(departure).Replace(":", "")}",
            Stops = rows.ConvertAll(row => PathTimes.Later(row, departure - start)),
        }) ?? [path];

        TrainPath[] LeaveOut(string why)
        {
            log.Count(why, trip.Id);
            return [];
        }

        // Some feeds write 00:10 for 24:10.
        Duration? Rising(Duration? written)
        {
            if (written is not { } time)
                return null;

            time += Duration.FromDays(Math.Max(0, Math.Round((latest - time).TotalDays)));
            if (time < latest)
                log.Count("Times moved up to the one before them, since they ran backwards", trip.Id);
            return latest = Duration.Max(latest, time);
        }
    }
}
