using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Formats.Imports;

/// <summary>The inverse of <see cref="TimetableClock"/>: instants as a timetable has to write them.</summary>
internal static class WallClock
{
    /// <summary>The stops with their times as the clock shows them, counted from the midnight of <paramref name="day"/>.</summary>
    public static List<PathStop> Stops(IEnumerable<Call> calls, LocalDate day, DateTimeZone zone)
    {
        return [.. calls.Select(call => new PathStop(call.Station, Shown(call.PlannedArrival), Shown(call.PlannedDeparture))
        {
            InRepeatedHour = (IsSecond(call.PlannedArrival) ? Sides.Arrival : 0) | (IsSecond(call.PlannedDeparture) ? Sides.Departure : 0),
        })];

        Duration? Shown(Instant? time) => time is { } at
            ? Duration.FromSeconds(Period.Between(day.AtMidnight(), at.InZone(zone).LocalDateTime, PeriodUnits.Seconds).Seconds)
            : null;

        bool IsSecond(Instant? time) => time is { } at && zone.MapLocal(at.InZone(zone).LocalDateTime).First().ToInstant() != at;
    }
}
