using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Storage.Influx;

/// <summary>Follows the journal into InfluxDB. The cursor moves only past what has been taken, so an outage loses nothing.</summary>
internal sealed class InfluxExport(
    IJournalReader journal, ExportCursor cursor, InfluxWriter writer, Func<LocalDate, CancellationToken, ValueTask<DayAccount>> accountOf)
{
    private const int EventsInARead = 5000;
    private const int ReadsInARound = 20;
    private const int DatesRemembered = 8;

    private readonly Dictionary<LocalDate, HashSet<string>> latenessWritten = [];

    public long Waiting => Math.Max(0, journal.Head - cursor.Position);

    /// <summary>Writes a stretch of events, then the lateness that they may have changed. True if more are waiting.</summary>
    public async Task<bool> RoundAsync(DateTimeZone zone, CancellationToken cancellation)
    {
        var (position, head) = (cursor.Position, journal.Head);
        SortedSet<LocalDate> dates = [];
        for (var reads = 0; reads < ReadsInARound && position < head; reads++)
        {
            var events = journal.ReadAfter(position, EventsInARead);
            await writer.WriteAsync(events.Select(stored => InfluxPoints.Of(stored.Event)).OfType<string>(), cancellation);
            dates.UnionWith(events.Select(stored => DateOf(stored.Event, zone)));
            position = events is [.., var last] ? last.Position : head;
        }

        // A run may belong to the date before its event, or, if it is early, to the date after.
        foreach (var date in dates.SelectMany(date => (LocalDate[])[date.PlusDays(-1), date, date.PlusDays(1)]).Distinct())
            await WriteLatenessAsync(date, cancellation);
        if (position != cursor.Position)
            cursor.MoveTo(position);
        return position < head;
    }

    private static LocalDate DateOf(RailEvent stored, DateTimeZone zone) => stored.Date ?? (stored switch
    {
        EventWithdrawn withdrawal => withdrawal.Event.Time,
        TimeCorrected correction => correction.At,
        MovementNamed naming => naming.At,
        _ => stored.Time,
    }).InZone(zone).Date;

    private async Task WriteLatenessAsync(LocalDate date, CancellationToken cancellation)
    {
        HashSet<string> lines = [.. InfluxPoints.Lateness(await accountOf(date, cancellation))];
        await writer.WriteAsync(lines.Except(latenessWritten.GetValueOrDefault(date) ?? []), cancellation);
        latenessWritten[date] = lines;
        if (latenessWritten.Count > DatesRemembered)
            latenessWritten.Remove(latenessWritten.Keys.MaxBy(other => Math.Abs(Period.DaysBetween(other, date))));
    }
}
