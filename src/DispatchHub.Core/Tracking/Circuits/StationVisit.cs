using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Tracking.Circuits;

/// <summary>
/// A movement at one station, between its passages <paramref name="First"/> and <paramref name="Last"/> over the tracks there.
/// </summary>
/// <param name="RanThrough">It took no longer than running through the station needs.</param>
internal sealed record StationVisit(
    string Station, int First, int Last, ActualTime? Arrival, ActualTime? Departure, string? Track, bool RanThrough)
{
    /// <summary>Seconds to the km at 15 km/h, the lowest speed limit in use.</summary>
    private const double SlowestPace = 240;

    /// <summary>The longest that a train can take to draw its own length into a station, or out of it.</summary>
    private static readonly Duration Drawing = Duration.FromMinutes(6);

    /// <summary>Shunting that returns to the station before it reaches another is part of the same visit.</summary>
    /// <param name="settled">Its first visits, as far as they are known.</param>
    public static List<StationVisit> Of(Movement movement, IEnumerable<StationVisit> settled)
    {
        var (passages, visits) = (movement.Passages, settled.ToList());
        for (var first = passages.NextTrack(visits is [.., var known] ? known.Last + 1 : 0); first >= 0;)
        {
            var (station, last) = (passages[first].Block.Circuit.Station!, first);
            var next = passages.NextTrack(first + 1);
            for (; next >= 0 && passages[next].Block.Circuit.Station == station; next = passages.NextTrack(next + 1))
                last = next;

            var track = passages[first].IsGuess ? null : passages[first].Block.Circuit.Track;
            var (arrival, departure) = (ArrivalAt(passages, first), DepartureFrom(movement, last));
            visits.Add(new(
                station, first, last, Time(arrival), Time(departure), track, WithoutStopping(passages, first, last, arrival, departure)));
            first = next;
        }

        return visits;
    }

    /// <summary>The times as the call needs them: a pass is the earlier of the two, written as both.</summary>
    public Sighting As(int index, Call call)
    {
        var (arrival, departure) = (Arrival, Departure);
        if (arrival is not null && departure is not null && ((RanThrough && call.IsPlannedPass) || departure.At < arrival.At))
            arrival = departure = departure.At < arrival.At ? departure : arrival;
        return new(index, call.PlannedArrival is null ? null : arrival, call.PlannedDeparture is null ? null : departure, Track);
    }

    private static ActualTime? Time(RailEvent? e) => e is null ? null : new(e.Time, TimeSource.Circuit, e.Id);

    /// <summary>
    /// The circuit before the track clears. Failing that, the last sign of the train coming in, once it is known to be in.
    /// </summary>
    private static RailEvent? ArrivalAt(Trail passages, int track)
    {
        if (track == 0)
            return null;

        var (entered, cleared) = (passages[track].Entered, passages[track - 1].Left);
        if (cleared is not null && !(cleared.Time - entered?.Time > Drawing))
            return cleared;
        if (cleared is null && track == passages.Count - 1 && passages[track].Left is null)
            return null;

        var tailIn = track > 1 && passages[track - 1].Block.Circuit.IsThroat ? passages[track - 2].Left : null;
        return tailIn is not null && !(tailIn.Time < entered?.Time) && !(tailIn.Time - entered?.Time > Drawing) ? tailIn : entered;
    }

    /// <summary>The circuit beyond the track is occupied. Failing that, the first sign of the train going out.</summary>
    private static RailEvent? DepartureFrom(Movement movement, int track)
    {
        var passages = movement.Passages;
        if (track == passages.Count - 1 || (movement.HasEnded && passages[^1] is { Block: { Circuit.IsThroat: true, IsGateway: false } } end
            && end.Block.Circuit.Station == passages[track].Block.Circuit.Station))
        {
            return null;
        }

        var (entered, left) = (passages[track + 1].Entered, passages[track].Left);
        var beyond = track + 2 < passages.Count ? passages[track + 2].Entered : null;
        var sign = beyond is null || left?.Time < beyond.Time ? left : beyond;

        // A circuit that was occupied long before the train stirred had failed.
        return entered is null || (left is not null && sign!.Time - entered.Time > Drawing) ? sign : entered;
    }

    /// <summary>Compares the time on the station track with the pace at which the train came in and went out.</summary>
    private static bool WithoutStopping(Trail passages, int first, int last, RailEvent? arrival, RailEvent? departure)
    {
        if (arrival is null || departure is null)
            return false;

        var km = 0.0;
        for (var i = first; i <= last; i++)
            km += passages[i].Block.Circuit.LengthKm;

        var pace = PaceOver(passages, first - 1) ?? PaceOver(passages, first - 2) ?? SlowestPace;
        var took = departure.Time - (passages[first].Entered ?? arrival).Time;
        return took.TotalSeconds <= (km * Math.Min(pace, SlowestPace) * 1.1) + 10;
    }

    private static double? PaceOver(Trail passages, int index) =>
        index >= 0 && passages[index].Block.Circuit.LengthKm is > 0 and var km
            ? (passages[index + 1].Entered?.Time - passages[index].Entered?.Time)?.TotalSeconds / km
            : null;
}
