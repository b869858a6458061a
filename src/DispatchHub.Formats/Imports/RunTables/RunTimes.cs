using System.Text.RegularExpressions;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Imports.RunTables;

/// <summary>
/// Reads one run's times, which may be instants, local dates with times, or bare clock times that go with the run's date.
/// </summary>
internal sealed partial class RunTimes(LocalDate? date, Func<DateTimeZone> zone)
{
    private TimetableClock? clock;
    private Instant? lastPlanned;

    /// <summary>Call it in running order.</summary>
    public Instant? Planned(Row row, Column column)
    {
        var time =
            Read(row, column, lastPlanned, written => (clock ??= new TimetableClock(date!.Value, zone())).Next(written), date is not null);
        lastPlanned = time ?? lastPlanned;
        return time;
    }

    /// <summary>A bare clock time is on the day that brings it nearest to the plan.</summary>
    public Instant? Actual(Row row, Column column) =>
        Read(row, column, lastPlanned, NearestToPlan, lastPlanned is not null || date is not null);

    private Instant? NearestToPlan(Duration written)
    {
        var time = LocalTime.FromTicksSinceMidnight(written.BclCompatibleTicks % NodaConstants.TicksPerDay);
        if (lastPlanned is not { } plan)
            return Place(date!.Value.At(time), null);
        return Enumerable.Range(-1, 3)
            .Select(days => Place(plan.InZone(zone()).Date.PlusDays(days).At(time), plan))
            .MinBy(at => Math.Abs((at - plan).TotalSeconds));
    }

    private Instant? Read(Row row, Column column, Instant? near, Func<Duration, Instant?> onItsDay, bool dayIsKnown)
    {
        var text = row[column];
        if (text is "" || Column.Key(text) is "" or "null" or "na" or "nan" or "nat" or "none")
            return null;
        if (IsoTime.Parse(text) is { } instant && IsoTime.IsPlausible(instant))
            return instant;

        if (DateAndTime().Match(text) is { Success: true } match)
        {
            var (day, clockText) = (match.Groups["date"].Value, match.Groups["time"].Value);
            if (Written.Date(day) is { } known && Written.Clock(clockText is "" ? "0:00" : clockText) is { } time)
                return Place(known.AtMidnight().PlusTicks(time.BclCompatibleTicks), near);
            row.Fault(
                column,
                Written.Date(day) is null ? Written.WhyNoDate(day) : $"{text.Quoted()} is not a time. Write it like 2026-05-04 08:05.");
        }
        else if (row.Clock(column) is { } time)
        {
            if (dayIsKnown)
                return onItsDay(time);
            row.Fault(column, $"{text.Quoted()} has no date. Name the column of dates with --date.");
        }

        return null;
    }

    /// <summary>Of a time that a clock change repeats, the one nearer to the time before it.</summary>
    private Instant Place(LocalDateTime local, Instant? near) =>
        zone().MapLocal(local) is { Count: 2 } twice && near - twice.First().ToInstant() > twice.Last().ToInstant() - near
            ? twice.Last().ToInstant()
            : local.InZoneLeniently(zone()).ToInstant();

    [GeneratedRegex("""
        ^(?<date> [0-9]{4}[-./][0-9]+[-./][0-9]+ | [0-9]+[-./][0-9]+[-./]([0-9]{4}|[0-9]{2}(?=\s+[0-9])) ) ([T,\s]+(?<time>.*))? $
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex DateAndTime();
}
