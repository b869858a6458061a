using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Engines;

/// <summary>A trip on the engine diagram. It begins in one engine's day, and any part past midnight is in the next one's.</summary>
internal sealed record Turn(Trip Trip, int Engine, int NextEngine, double StartMinute);

/// <summary>The engines of one kind of traffic, linked to its trains at the stations where they turn round.</summary>
internal sealed class EngineRoster
{
    private const int Day = NodaConstants.MinutesPerDay;

    private readonly LineDay day;
    private readonly List<Turn> turns = [];

    private EngineRoster(ReportGroup group, List<Trip> trips, LineDay day)
    {
        (Group, Trips, this.day) = (group, trips, day);
        LightRuns = [.. RunLight(Linked(trips))];
        Links = Linked([.. trips, .. LightRuns]);

        // With the light runs, as many engines leave each station as come, so the links close into circles.
        var ahead = Links.ToDictionary(link => link.Arriving);
        foreach (var first in trips.OrderBy(trip => day.Clock(trip.Span.Start)).Where(ahead.ContainsKey))
        {
            List<Link> circle = [];
            for (var trip = first; ahead.Remove(trip, out var link); trip = link.Leaving)
                circle.Add(link);
            Draw(circle);
        }
    }

    public ReportGroup Group { get; }

    /// <summary>Those with a train.</summary>
    public IReadOnlyList<Trip> Trips { get; }

    public IReadOnlyList<Trip> LightRuns { get; }

    public IReadOnlyList<Link> Links { get; }

    public IReadOnlyList<Turn> Turns => turns;

    public int Fleet { get; private set; }

    /// <summary>Hours for one pair of trains.</summary>
    public double Turnover => 2.0 * NodaConstants.HoursPerDay * Fleet / Trips.Count;

    public double DailyRun => LocomotiveNorms.DailyRun(Trips.Concat(LightRuns).Sum(trip => trip.Km), Fleet);

    /// <summary>Gross tonne-km for one engine in a day.</summary>
    public double Productivity => Trips.Sum(trip => trip.Km * day.Norms.Of(Parameters.Mass, trip.Train.Category).Value) / Fleet;

    public static IReadOnlyList<EngineRoster> Of(LineDay day) =>
    [
        .. from train in day.Graph.Trains
           where train.Category.Group is not null
           from trip in Trip.OfEngines(train, day.Norms)
           where trip.Hours > 0
           group trip by train.Category.Group!.Value into kind
           orderby kind.Key
           select new EngineRoster(kind.Key, [.. kind], day),
    ];

    private double LeastStay(Trip trip) => day.Norms.Of(Parameters.Turnaround, trip.To).Value;

    private List<Link> Linked(List<Trip> trips)
    {
        var leaving = trips.ToLookup(trip => trip.From);
        return [.. trips.GroupBy(trip => trip.To).SelectMany(at => Engines.Links.Between([.. at], [.. leaving[at.Key]], LeastStay, day))];
    }

    /// <summary>An engine with no train to take runs light, as soon as it is ready, to the nearest station that lacks one.</summary>
    private IEnumerable<Trip> RunLight(List<Link> links)
    {
        var lacking = Trips.Except(links.Select(link => link.Leaving)).Select(trip => trip.From).ToList();
        foreach (var spare in Trips.Except(links.Select(link => link.Arriving)))
        {
            var (to, km) =
                lacking.Select(station => (station, Km: day.Railway.KmBetween(spare.To, station) ?? spare.Km)).MinBy(way => way.Km);
            lacking.Remove(to);
            var start = spare.Span.End + Duration.FromMinutes(Arithmetic.Up(LeastStay(spare)));
            var minutes = RunningNorms.Run(1000 * km, day.Norms.Of(Parameters.Speed, Category.LightEngine).Value);
            var end = start + Duration.FromMinutes(Arithmetic.Up(minutes));
            yield return new(spare.Train with { Category = Category.LightEngine }, spare.To, to, new(start, end), km);
        }
    }

    /// <summary>A circle that takes several days needs as many engines, each a day behind the next.</summary>
    private void Draw(List<Link> circle)
    {
        var days = Math.Max(1, (int)Math.Round(FleetNorms.ByTime(circle.Sum(link => link.Arriving.Hours + link.StayHours))));
        int Engine(double minute) => Fleet + ((int)(minute / Day) % days);
        var at = (double)Arithmetic.MinuteOfDay(day.Clock(circle[0].Arriving.Span.Start));
        foreach (var link in circle)
        {
            turns.Add(new(link.Arriving, Engine(at), Engine(at + Day), at % Day));
            at = Math.Round(at + (60 * (link.Arriving.Hours + link.StayHours)));
        }

        Fleet += days;
    }
}
