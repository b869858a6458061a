using DispatchHub.Formats.Network;

namespace DispatchHub.Formats.Imports.Gtfs;

/// <summary>
/// Distances along the track, from <c>shape_dist_traveled</c>. A feed does not name its unit, so the coordinates tell it.
/// </summary>
internal static class GtfsDistances
{
    // Kilometres, metres, miles and feet.
    private static readonly double[] UnitsInKm = [1, 0.001, 1.609344, 0.0003048];

    public static IEnumerable<(Link Link, double Km)> Of(IEnumerable<Trip> trips, GtfsStops stops)
    {
        var steps = (
            from trip in trips
            from step in trip.Stops.Zip(trip.Stops.Skip(1))
            let length = step.Second.Distance - step.First.Distance
            where length > 0
            let ends = (From: stops.StationOf(step.First.Stop), To: stops.StationOf(step.Second.Stop))
            where ends is ({ Location: not null }, { Location: not null })
            let crow = ends.From.Location!.Value.KmTo(ends.To.Location!.Value)
            select (Link: new Link(ends.From.Code, ends.To.Code), Length: length.Value, Crow: crow))
            .DistinctBy(step => step.Link)
            .ToList();

        // Track is a little longer than the crow flies. With no unit that fits, every length fails the last test.
        var ratio = steps.Sum(step => step.Length) / steps.Sum(step => step.Crow);
        var unit = Array.Find(UnitsInKm, unit => ratio * unit is >= 0.95 and < 1.5);
        return steps.Where(step => step.Length * unit / step.Crow is > 0.8 and < 4).Select(step => (step.Link, step.Length * unit));
    }
}
