using DispatchHub.Core.Facilities;

namespace DispatchHub.Planning.Graphs;

/// <summary>The part of a run that one crew or one engine works.</summary>
internal sealed record Trip(GraphTrain Train, string From, string To, Interval Span, double Km)
{
    public double Hours => Span.Duration.TotalHours;

    /// <summary>Crews change where the train stops at a technical station.</summary>
    public static IEnumerable<Trip> OfCrews(GraphTrain train, RailwayNorms norms) => Cut(train, norms, StationRole.Technical);

    /// <summary>Engines change where it stops at a depot.</summary>
    public static IEnumerable<Trip> OfEngines(GraphTrain train, RailwayNorms norms) => Cut(train, norms, StationRole.Depot);

    private static IEnumerable<Trip> Cut(GraphTrain train, RailwayNorms norms, StationRole least)
    {
        var legs = train.Legs.ToList();
        var first = 0;
        foreach (var (i, leg) in legs.Index())
        {
            if (i == legs.Count - 1 || (leg.ToRest && norms.RoleOf(leg.To) >= least))
            {
                var km = legs[first..(i + 1)].Sum(each => norms.Railway.KmBetween(each.From, each.To) ?? 0);
                yield return new(train, legs[first].From, leg.To, new(legs[first].Start, Instant.Max(legs[first].Start, leg.End)), km);
                first = i + 1;
            }
        }
    }
}
