using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Imports;

/// <summary>The inverse of <see cref="TimetableClock"/>: instants as a timetable has to write them.</summary>
internal sealed class WallClock(DateTimeZone zone, ImportLog log)
{
    /// <summary>The stops with their times as the clock shows them, counted from the midnight of <paramref name="day"/>.</summary>
    public List<PathStop> Stops(string train, IReadOnlyList<Call> calls, LocalDate day)
    {
        var reader = new TimetableClock(day, zone);
        if (calls.SelectMany(call => new[] { call.PlannedArrival, call.PlannedDeparture }).Any(time => time - reader.Next(Shown(time)) >= Duration.FromSeconds(1)))
            log.Count("Runs planned an hour early, since a timetable reads a time that the clocks repeat as the first of the two", $"{train} on {day.Iso()}");
        return [.. calls.Select(call => new PathStop(call.Station, Shown(call.PlannedArrival), Shown(call.PlannedDeparture)))];

        Duration? Shown(Instant? time) =>
            time is { } at ? Duration.FromSeconds(Period.Between(day.AtMidnight(), at.InZone(zone).LocalDateTime, PeriodUnits.Seconds).Seconds) : null;
    }
}
