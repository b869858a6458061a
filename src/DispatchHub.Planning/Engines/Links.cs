using System.Globalization;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Engines;

/// <summary>The engine or crew of one trip goes on with another, after <paramref name="StayHours"/> at the station.</summary>
internal sealed record Link(Trip Arriving, Trip Leaving, double StayHours);

internal static class Links
{
    /// <summary>At one station, whoever is ready first takes the first train. The day is a circle.</summary>
    public static IEnumerable<Link> Between(List<Trip> arriving, List<Trip> leaving, Func<Trip, double> leastStayMinutes, LineDay day)
    {
        int Stay(Trip trip) => Arithmetic.Up(leastStayMinutes(trip));
        static string Name(int index) => index.ToString(CultureInfo.InvariantCulture);
        static Trip Named(List<Trip> trips, string name) => trips[int.Parse(name, CultureInfo.InvariantCulture)];

        var linked = LinkingNorms.Link(
            [.. arriving.Select((trip, i) => new TrainTime(Name(i), day.Clock(trip.Span.End).PlusMinutes(Stay(trip))))],
            [.. leaving.Select((trip, i) => new TrainTime(Name(i), day.Clock(trip.Span.Start)))],
            minimumStayMin: 0);
        return from link in linked.Links.Zip(linked.StayH)
               let arrival = Named(arriving, link.First.ArrivingTrain)
               select new Link(arrival, Named(leaving, link.First.DepartingTrain), link.Second + (Stay(arrival) / 60.0));
    }
}
