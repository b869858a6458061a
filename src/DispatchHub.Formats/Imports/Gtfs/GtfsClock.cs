using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Formats.Imports.Gtfs;

/// <summary>GTFS counts elapsed time from noon less 12 hours, so around a clock change its times are not those on the clock.</summary>
internal sealed class GtfsClock(DateTimeZone zone)
{
    private readonly Dictionary<(IReadOnlySet<LocalDate> Dates, int Days), List<LocalDate>> nearChanges = [];

    /// <summary>The path for its ordinary days, and one more for each date on which the clock shows other times.</summary>
    public IEnumerable<TrainPath> Paths(TrainPath trip)
    {
        var apart = NearChanges(trip).Select(date => (Date: date, Path: OnTheClock(trip, date)))
            .Where(day => !day.Path.Stops.SequenceEqual(trip.Stops))
            .ToList();
        if (apart.Count == 0)
            yield return trip;
        else if (apart.Count < trip.Days.Dates.Count)
            yield return trip with { Days = RunningDays.On(trip.Days.Dates.Except(apart.Select(day => day.Date))) };
        foreach (var (_, path) in apart)
            yield return path;
    }

    private List<LocalDate> NearChanges(TrainPath trip)
    {
        var key = (trip.Days.Dates, Days: trip.Stops[^1].Arrival!.Value.Days + 1);
        return nearChanges.TryGetValue(key, out var known)
            ? known
            : nearChanges[key] =
                [.. key.Dates.Where(date => OffsetAtNoon(date.PlusDays(-1)) != OffsetAtNoon(date.PlusDays(key.Days))).Order()];
    }

    private Offset OffsetAtNoon(LocalDate date) => date.At(LocalTime.Noon).InZoneLeniently(zone).Offset;

    private TrainPath OnTheClock(TrainPath trip, LocalDate date)
    {
        var zero = date.At(LocalTime.Noon).InZoneLeniently(zone).ToInstant() - Duration.FromHours(12);
        var calls = trip.Stops.Select(stop => new Call(stop.Station, zero + stop.Arrival, zero + stop.Departure)).ToList();
        var day = LocalDate.Min(date, calls[0].PlannedDeparture!.Value.InZone(zone).Date);
        return trip with { Days = RunningDays.On(day), Stops = WallClock.Stops(calls, day, zone) };
    }
}
