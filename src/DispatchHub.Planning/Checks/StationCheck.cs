using DispatchHub.Core.Facilities;
using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Checks;

/// <summary>Judges a train's arrival at a station against the trains that are already there.</summary>
internal sealed class StationCheck(TrainGraph graph, RailwayNorms norms)
{
    public IEnumerable<Breach> Of(Hold stay, Category category)
    {
        Breach?[] found = [TooManyTrains(stay), TooLong(stay, category), .. OpposingArrivals(stay)];
        return found.OfType<Breach>();
    }

    private Breach? TooManyTrains(Hold stay)
    {
        if (norms.KnownTracks(stay.From) is not { } tracks)
            return null;

        var present = graph.Book.At(stay.From, stay.Start, stay.Start).DistinctBy(other => other.Run).ToList();
        if (present.Count <= tracks.Value && present.Count > 1
            && graph.DirectionThrough(stay) is { } odd && norms.TracksTowards(stay.From, odd) is { } thisWay)
        {
            (present, tracks) = (present.FindAll(other => graph.DirectionThrough(other) == odd), new(thisWay, Basis.Layout));
        }

        if (present.Count <= tracks.Value)
            return null;

        // A track may well be left and taken again within one minute of the timetable; two trains never stand on one.
        var lasting = present.Count(other => other.End > stay.Start || other.Start == stay.Start);
        var when = new Interval(stay.Start, present.Min(other => other.End));
        var needed = tracks with { Value = present.Count };
        return new(BreachKind.StationTracks, present.ConvertAll(other => other.Run), stay.From, stay.To, when, tracks.Value, needed)
        {
            IsAdvice = lasting <= tracks.Value && !tracks.IsStated,
        };
    }

    /// <summary>A train that is longer than the loop fouls the throat, so no other can get by while it stands.</summary>
    private Breach? TooLong(Hold stay, Category category)
    {
        var when = new Interval(stay.Start, stay.End);
        if (when.Duration == Duration.Zero || norms.FitsLoop(stay.From, category))
            return null;

        var (loop, needed) = (norms.LoopMetres(stay.From), norms.Of(Parameters.Length, category).Value + RailwayNorms.StoppingMarginMetres);
        return graph.Book.At(stay.From, stay.Start, stay.End).FirstOrDefault(other => other.Run != stay.Run) is { } passing
            ? new(BreachKind.LoopLength, [stay.Run, passing.Run], stay.From, stay.To, when, loop, new(needed, Basis.Stated))
            : null;
    }

    private IEnumerable<Breach?> OpposingArrivals(Hold second)
    {
        if (graph.Approach(second) is not { HasKnownTracks: true } approach)
            return [];

        var norm = norms.Of(Parameters.OpposingArrival, second.From);
        return graph.Book.At(second.From, second.Start - Duration.FromMinutes(norm.Value), second.Start)
            .Where(first => first.Start < second.Start || string.CompareOrdinal(first.Run.Train, second.Run.Train) < 0)
            .Where(first => first.Run != second.Run && graph.Approach(first) is { } other && approach.Faces(other))
            .Select(first => new Breach(
                BreachKind.OpposingArrival,
                [first.Run, second.Run],
                second.From,
                second.To,
                new(first.Start, second.Start),
                (second.Start - first.Start).TotalMinutes,
                norm).IfShort());
    }
}
