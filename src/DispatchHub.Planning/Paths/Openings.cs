using DispatchHub.Core.Facilities;
using DispatchHub.Core.Occupancy;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Paths;

/// <summary>The minutes in which the trains and windows of a graph bar one more train from each part of its way.</summary>
internal sealed class Openings(TrainGraph graph, RailwayNorms norms, Itinerary itinerary, Instant origin, int minutes)
{
    /// <summary>No interval reaches further than this from the train that causes it.</summary>
    private static readonly Duration Reach = Duration.FromHours(3);

    public Itinerary Itinerary => itinerary;

    public Instant Origin => origin;

    public int Minutes => minutes;

    /// <summary>Whether a path fits as it is.</summary>
    public static bool Admit(TrainGraph graph, RailwayNorms norms, LaidPath path)
    {
        var openings = new Openings(graph, norms, path.Itinerary, path.Start, path.Minutes + 1);
        var start = path.Times[0].Departure;
        return path.Times.Index().All(at =>
        {
            var (i, arrival, departure) = (at.Index, at.Item.Arrival - start, at.Item.Departure - start);
            return !openings.Standing(i).AsSpan(arrival..(departure + 1)).Contains(true)
                && (i == 0 || !openings.Arriving(i)[arrival])
                && (i == path.Itinerary.Last || !openings.Entering(i, path.StandsAt(i), path.StandsAt(i + 1))[departure]);
        });
    }

    /// <summary>When the train may not leave a station for the next.</summary>
    public bool[] Entering(int index, bool fromRest, bool toRest)
    {
        var (barred, stretch, run) = (new bool[minutes], itinerary.Route.Stretches[index], itinerary.Minutes(index, fromRest, toRest));
        if (norms.HasAutoBlock(stretch))
        {
            var headway = norms.Headway(stretch).Value;
            foreach (var (_, start, end) in Holds(stretch.From, stretch.To))
                Bar(barred, Math.Min(start, end - run) - headway, Math.Max(start, end - run) + headway);
        }
        else
        {
            var succession = norms.Of(Parameters.Succession, stretch.Place).Value;
            foreach (var (_, start, end) in Holds(stretch.From, stretch.To))
                Bar(barred, start - succession - run, end + succession);
        }

        var closures = graph.ClosuresOf(stretch.From, stretch.To);
        foreach (var closure in closures.Where(closure => !closure.OneTrackOpen))
            Bar(barred, MinuteOf(closure.Span.Start) - run, MinuteOf(closure.Span.End));
        if (!stretch.IsSingleTrack && closures.Count == 0)
            return barred;

        foreach (var (hold, start, end) in Holds(stretch.To, stretch.From))
        {
            if (stretch.IsSingleTrack || closures.Any(closure => closure.Span.Start < hold.End && hold.Start < closure.Span.End))
                Bar(barred, start - Clearance(index + 1, graph.LegOf(hold)?.FromRest ?? false) - run, end + Clearance(index, fromRest));
        }

        return barred;
    }

    /// <summary>When it may not come to a station, for an opposing train coming too.</summary>
    public bool[] Arriving(int index)
    {
        var (barred, halt, approach) = (new bool[minutes], itinerary.Halts[index], itinerary.Route.Stretches[index - 1]);
        foreach (var (hold, arrival, _) in Holds(halt.Station, halt.Station))
        {
            if (graph.Approach(hold) is { } other && approach.Faces(other))
                Bar(barred, arrival - halt.OpposingArrival, arrival + halt.OpposingArrival);
        }

        return barred;
    }

    /// <summary>When a station has no track for it, or a train stands there that is too long to get by.</summary>
    public bool[] Standing(int index)
    {
        var (station, odd) = (itinerary.Halts[index].Station, itinerary.Route.Stretches[Math.Min(index, itinerary.Last - 1)].IsOdd);
        var (tracks, tracksThisWay, turnover) =
            (norms.Tracks(station), norms.TracksTowards(station, odd), itinerary.Halts[index].OpposingArrival);
        var (barred, all, thisWay) = (new bool[minutes], new int[minutes], new int[minutes]);
        foreach (var (hold, arrival, departure) in Holds(station, station))
        {
            var fouls = (departure > arrival && !norms.FitsLoop(station, graph[hold.Run].Category))
                || (itinerary.Halts[index] is { MayWait: false, Dwell: > 0 });
            var sameWay = graph.DirectionAt(hold) != !odd;
            for (var at = Math.Max(0, (int)Math.Floor(arrival) - turnover); at < minutes && at <= Math.Ceiling(departure) + turnover; at++)
            {
                all[at]++;
                thisWay[at] += sameWay ? 1 : 0;
                barred[at] |= fouls || all[at] >= tracks || thisWay[at] >= tracksThisWay;
            }
        }

        return barred;
    }

    /// <summary>Bars the minutes strictly between two moments.</summary>
    private static void Bar(bool[] barred, double after, double before)
    {
        var (first, end) =
            ((int)Math.Clamp(Math.Floor(after) + 1, 0, barred.Length), (int)Math.Clamp(Math.Ceiling(before), 0, barred.Length));
        barred.AsSpan(first, Math.Max(0, end - first)).Fill(true);
    }

    /// <summary>
    /// From one train leaving a single track to the opposing one entering it. One that runs through must find it clear from afar.
    /// </summary>
    private int Clearance(int station, bool fromRest) =>
        fromRest
            ? itinerary.Halts[station].Crossing
            : Math.Max(itinerary.Halts[station].Crossing, itinerary.Halts[station].OpposingArrival);

    private IEnumerable<(Hold Hold, double Start, double End)> Holds(string from, string to) =>
        graph.Book.Running(from, to, origin - Reach, origin + Duration.FromMinutes(minutes) + Reach)
            .Select(hold => (hold, MinuteOf(hold.Start), MinuteOf(hold.End)));

    private double MinuteOf(Instant time) => (time - origin).TotalMinutes;
}
