using DispatchHub.Core.Facilities;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Engines;

/// <summary>A crew's way out from home, and the train that it brings back; with none, it comes back as a passenger.</summary>
internal sealed record CrewTurn(Trip Outward, Link? Back, double DutyHours, double RestHours, bool WithinLimit);

/// <summary>
/// The crews of one kind of traffic between two stations. Home is the one with a depot, or else the first on the route.
/// </summary>
internal sealed record CrewSection(string Home, string Away, IReadOnlyList<Trip> Trips, IReadOnlyList<CrewTurn> Turns, double Headcount)
{
    private const double MonthlyHours = 167;

    public static IReadOnlyList<CrewSection> Of(LineDay day)
    {
        var order = day.Route.Stations.Index().ToDictionary(at => at.Item, at => at.Index);
        (string Home, string Away) Ends(Trip trip) =>
            new[] { trip.From, trip.To }.OrderByDescending(day.Norms.RoleOf)
                .ThenBy(station => order.GetValueOrDefault(station, int.MaxValue))
                .ThenBy(station => station, StringComparer.Ordinal).ToList() is [var home, var away] ? (home, away) : default;
        return
        [
            .. day.Graph.Trains.SelectMany(train => Trip.OfCrews(train, day.Norms)).Where(trip => trip is { Hours: > 0, Km: > 0 })
                .GroupBy(trip => (Ends: Ends(trip), trip.Train.Category.Group))
                .Select(section => Of(section.Key.Ends.Home, section.Key.Ends.Away, [.. section.OrderBy(trip => trip.Span.Start)], day)),
        ];
    }

    private static CrewSection Of(string home, string away, List<Trip> trips, LineDay day)
    {
        var (limit, preparation) = (day.Norms.Of(Parameters.CrewHours).Value, day.Norms.Of(Parameters.CrewPreparation).Value / 60);
        var (outward, back) = (trips.FindAll(trip => trip.From == home), trips.FindAll(trip => trip.From != home));
        double Duty(Trip trip) => trip.Hours + (2 * preparation);
        double Rest(Trip trip, double roundTrip) => CrewNorms.Rest(Duty(trip), roundTrip, limit).LeastRestH;
        double RestBefore(Link link) => Rest(link.Arriving, Duty(link.Arriving) + link.StayHours + link.Leaving.Hours);

        // Whether a crew must rest depends on the train that it takes back, so one that would run over rests, and all are linked again.
        var rests = outward.ToDictionary(trip => trip, trip => Rest(trip, 2 * Duty(trip)));
        Dictionary<Trip, Link> links;
        List<Link> overrun;
        do
        {
            links = Links.Between(outward, back, trip => 60 * (rests[trip] + (2 * preparation)), day).ToDictionary(link => link.Arriving);
            overrun = [.. links.Values.Where(link => rests[link.Arriving] == 0 && RestBefore(link) > 0)];
            overrun.ForEach(link => rests[link.Arriving] = RestBefore(link));
        }
        while (overrun.Count > 0);

        var (km, hours) = (trips.Average(trip => trip.Km), trips.Average(trip => trip.Hours));
        var crews = CrewNorms.Headcount([Math.Max(outward.Count, back.Count)], [km], [km / hours], [4 * preparation], MonthlyHours);
        return new(home, away, trips, outward.ConvertAll(Turn), crews.PayrollCrews);

        CrewTurn Turn(Trip trip) =>
            new(
                trip,
                links.GetValueOrDefault(trip),
                Duty(trip),
                rests[trip],
                CrewNorms.ContinuousWork(trip.Hours, 2 * preparation, limit).Fits);
    }
}
