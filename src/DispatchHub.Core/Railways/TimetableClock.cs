namespace DispatchHub.Core.Railways;

/// <summary>Reads one train's timetable times in running order, across midnight and clock changes.</summary>
internal sealed class TimetableClock(LocalDate date, DateTimeZone zone)
{
    private LocalDateTime lastLocal = date.AtMidnight();
    private Instant last = Instant.MinValue;

    public Instant? Next(Duration? written, bool inRepeatedHour = false)
    {
        if (written is not { } time)
            return null;

        for (var local = date.AtMidnight().PlusTicks(time.BclCompatibleTicks); ; local = local.PlusDays(1))
        {
            if (Place(local, inRepeatedHour) is { } instant)
            {
                (lastLocal, last) = (local, instant);
                return instant;
            }
        }
    }

    /// <summary>Null where the time is smaller than the one before it, and so on a later day.</summary>
    private Instant? Place(LocalDateTime local, bool inRepeatedHour)
    {
        var mapping = zone.MapLocal(local);
        if (mapping.Count == 2)
        {
            var (first, second) = (mapping.First().ToInstant(), mapping.Last().ToInstant());
            return first >= last && !inRepeatedHour ? first : second >= last ? second : null;
        }

        // A skipped time is read with the offset from before the change, which moves it forward by the gap.
        return local < lastLocal ? null : local.WithOffset(mapping.EarlyInterval.WallOffset).ToInstant();
    }
}
