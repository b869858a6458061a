namespace DispatchHub.Core.Railways;

/// <summary>Reads one train's timetable times in running order, across midnight and clock changes.</summary>
internal sealed class TimetableClock
{
    private static readonly Duration Day = Duration.FromDays(1);

    private readonly LocalDate date;
    private readonly DateTimeZone zone;
    private readonly Instant midnight;

    /// <summary>For so long after midnight no clock change is near, and a time is simply added on.</summary>
    private readonly Duration steady;

    private Duration lastOnTheFace;
    private Instant last = Instant.MinValue;

    public TimetableClock(LocalDate date, DateTimeZone zone)
    {
        (this.date, this.zone) = (date, zone);
        var interval = zone.GetZoneInterval(date.AtMidnight().InUtc().ToInstant());
        midnight = date.AtMidnight().WithOffset(interval.WallOffset).ToInstant();
        steady = interval.HasStart && midnight - interval.Start < Day ? Duration.Zero
            : interval.HasEnd ? interval.End - midnight - Day
            : Duration.MaxValue;
    }

    public Instant? Next(Duration? written, bool inRepeatedHour = false)
    {
        if (written is not { } time)
            return null;

        for (; ; time += Day)
        {
            if (Place(time, inRepeatedHour) is { } instant)
            {
                (lastOnTheFace, last) = (time, instant);
                return instant;
            }
        }
    }

    /// <summary>Null where the time is smaller than the one before it, and so on a later day.</summary>
    private Instant? Place(Duration time, bool inRepeatedHour)
    {
        if (time < steady)
            return time < lastOnTheFace ? null : midnight + time;

        var local = date.AtMidnight().PlusTicks(time.BclCompatibleTicks);
        var mapping = zone.MapLocal(local);
        if (mapping.Count == 2)
        {
            var (first, second) = (mapping.First().ToInstant(), mapping.Last().ToInstant());
            return first >= last && !inRepeatedHour ? first : second >= last ? second : null;
        }

        // A skipped time is read with the offset from before the change, which moves it forward by the gap.
        return time < lastOnTheFace ? null : local.WithOffset(mapping.EarlyInterval.WallOffset).ToInstant();
    }
}
