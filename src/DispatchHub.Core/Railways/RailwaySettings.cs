namespace DispatchHub.Core.Railways;

internal sealed record RailwaySettings(string Name, DateTimeZone Zone)
{
    /// <summary>The last minute of a reporting day.</summary>
    public LocalTime ReportingDayEnds { get; init; } = new(17, 0);

    /// <summary>The least lateness that the daily report counts; 1 for a group that is not listed.</summary>
    public IReadOnlyDictionary<ReportGroup, int> LateFromMinutes { get; init; } = new Dictionary<ReportGroup, int>();

    public int LateFrom(ReportGroup group) => LateFromMinutes.GetValueOrDefault(group, 1);

    public LocalDate DateOf(Instant time) => time.InZone(Zone).Date;

    /// <summary>17:00:59 still belongs to the day that ends at 17:00.</summary>
    public LocalDate ReportingDayOf(Instant time)
    {
        var local = time.InZone(Zone).LocalDateTime;
        return TimeAdjusters.TruncateToMinute(local.TimeOfDay) > ReportingDayEnds ? local.Date.PlusDays(1) : local.Date;
    }

    public Interval SpanOfReportingDay(LocalDate day) => new(EndOf(day.PlusDays(-1)), EndOf(day));

    private Instant EndOf(LocalDate day) => day.At(ReportingDayEnds).PlusMinutes(1).InZoneLeniently(Zone).ToInstant();
}
