using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using Microsoft.Data.Sqlite;

namespace DispatchHub.Storage.Journals;

/// <summary>Where the journal has events: the span of those on each shelf, and the service dates that they name.</summary>
internal sealed record JournalExtent(IReadOnlyList<(Instant Earliest, Instant Latest)> Spans, IReadOnlyList<LocalDate> NamedDates);

/// <summary>The ways of finding events. Each costs what it finds, whatever else is stored.</summary>
internal static class JournalQueries
{
    /// <summary>Rises whenever the railway's versions or the archives change.</summary>
    public static long Revision(this JournalFile file) => file.Read(database => database.Number("SELECT revision FROM state"));

    public static long Head(this JournalFile file) => file.Read(database => database.Head());

    public static IReadOnlyList<RailEvent> EventsIn(this SqliteConnection database, EventScope scope) => database
        .Lines(
            $"""
            SELECT body FROM blocks WHERE last IN (
                SELECT last FROM blocks WHERE reach = {(int)Reach.Moment} AND hour BETWEEN $1 AND $2
                UNION ALL SELECT last FROM blocks WHERE reach = {(int)Reach.Days} AND hour BETWEEN $3 AND $4
                UNION ALL SELECT last FROM blocks WHERE reach = {(int)Reach.Standing}
                UNION ALL SELECT block FROM named_dates WHERE date BETWEEN $5 AND $6)
            """,
            Shelf.HourOf(scope.Telemetry.Start),
            Shelf.HourOf(scope.Telemetry.End),
            Shelf.HourOf(scope.Entries.Start),
            Shelf.HourOf(scope.Entries.End),
            scope.Dates.Start,
            scope.Dates.End)
        .Read()
        .Concat(database.Tail())
        .Select(stored => stored.Event)
        .Where(scope.Covers)
        .ToList();

    /// <summary>In time order.</summary>
    public static IReadOnlyList<StoredEvent> EventsWith(this JournalFile file, IReadOnlySet<EventId> ids) => file.Read(database => ids
        .SelectMany(id => database.Rows(
            "SELECT last FROM blocks WHERE reach IN (0, 1, 2) AND hour = $1 AND $2 BETWEEN earliest AND latest",
            row => row.GetInt64(0),
            Shelf.HourOf(id.Time),
            id.Time))
        .Distinct()
        .SelectMany(block => database.Lines("SELECT body FROM blocks WHERE last = $1", block).Read())
        .Concat(database.Tail())
        .Where(stored => ids.Contains(stored.Event.Id))
        .OrderBy(stored => stored.Event.Time)
        .ThenBy(stored => stored.Position)
        .ToList());

    public static IReadOnlyList<StoredEvent> EventsAfter(this JournalFile file, long position, int limit)
    {
        while (file.LinesAfter(position, limit) is { Count: > 0 } lines)
        {
            if (lines.Read().ToList() is { Count: > 0 } events)
                return events;
            position = lines[^1].Position;
        }

        return [];
    }

    /// <summary>Up to <paramref name="limit"/> of them in order. Empty only if there are no more.</summary>
    public static IReadOnlyList<StoredLine> LinesAfter(this JournalFile file, long position, int limit) => file.Read(database =>
    {
        var (from, head) = (Math.Max(position, 0), database.Head());
        while (from < head)
        {
            var to = from + limit;
            if (database.LinesBetween(from, to) is { Count: > 0 } lines)
                return lines;

            // Archived blocks leave a gap.
            var next = database.Number("SELECT coalesce((SELECT min(last) FROM blocks WHERE last > $1), sealed) FROM state", to);
            from = Math.Max(to, next - Blocks.MaxSpan);
        }

        return [];
    });

    public static JournalExtent Extent(this JournalFile file) => file.Read(database =>
    {
        var tail = database.Tail().Select(stored => stored.Event).ToList();
        var shelved = database.Rows(
            "SELECT min(earliest), max(latest) FROM blocks GROUP BY reach, hour", row => (row.GetInstant(0), row.GetInstant(1)));
        var named = database.Rows("SELECT date FROM named_dates UNION SELECT date FROM accounts", row => row.GetDate(0));
        return new JournalExtent(
            [.. shelved, .. tail.GroupBy(Shelf.Of, e => e.Time).Select(times => (times.Min(), times.Max()))],
            [.. named.Union(tail.Select(e => e.Date).OfType<LocalDate>())]);
    });

    private static List<StoredLine> LinesBetween(this SqliteConnection database, long after, long last) =>
    [
        .. database
            .Lines(
                "SELECT body FROM blocks WHERE last > $1 AND last < $3 AND first <= $2 UNION ALL SELECT body FROM tail WHERE last > $1",
                after, last, last + Blocks.MaxSpan)
            .Where(line => line.Position > after && line.Position <= last)
            .OrderBy(line => line.Position),
    ];
}
