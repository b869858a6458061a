using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;
using Microsoft.Data.Sqlite;

namespace DispatchHub.Storage.Journals;

/// <summary>Puts events into the tables of blocks, and takes them out.</summary>
internal static class Blocks
{
    /// <summary>The positions in one block lie closer together than this, so the cursor knows how far to look.</summary>
    public const int MaxSpan = 16_384;

    public static long Head(this SqliteConnection database) =>
        database.Number("SELECT max(sealed, coalesce((SELECT max(last) FROM tail), 0)) FROM state");

    public static IEnumerable<StoredLine> Lines(this SqliteConnection database, string selectBodies, params object?[] values) =>
        database.Rows(selectBodies, row => row.GetBytes(0), values).SelectMany(BlockCodec.Decode);

    public static IEnumerable<StoredEvent> Tail(this SqliteConnection database) => database.Lines("SELECT body FROM tail").Read();

    public static IEnumerable<StoredEvent> Read(this IEnumerable<StoredLine> lines)
    {
        foreach (var (position, raw) in lines)
        {
            if (EventCodec.Reread(raw.Span) is { } e)
                yield return new(position, e, raw);
        }
    }

    /// <param name="events">With consecutive positions.</param>
    public static void Shelve(this SqliteConnection database, List<StoredEvent> events)
    {
        for (var start = 0; start < events.Count; start += MaxSpan)
        {
            var places = Enumerable.Range(start, Math.Min(MaxSpan, events.Count - start));
            foreach (var shelf in places.GroupBy(i => Shelf.Of(events[i].Event)))
                database.AddBlock(shelf.Key, [.. shelf.Select(i => events[i])]);
        }
    }

    public static IEnumerable<RailEvent> OnShelf(this SqliteConnection database, Shelf shelf) =>
        database.Lines("SELECT body FROM blocks WHERE reach = $1 AND hour = $2", (int)shelf.Reach, shelf.Hour).Read().Select(e => e.Event);

    /// <param name="events">By rising position.</param>
    private static void AddBlock(this SqliteConnection database, Shelf shelf, StoredEvent[] events)
    {
        var (last, earliest, latest, dates) = (events[^1].Position, Instant.MaxValue, Instant.MinValue, new HashSet<LocalDate>());
        foreach (var (_, e, _) in events)
        {
            (earliest, latest) = (Instant.Min(earliest, e.Time), Instant.Max(latest, e.Time));
            if (e.Date is { } date)
                dates.Add(date);
        }

        database.Run(
            "INSERT INTO blocks VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
            last,
            events[0].Position,
            events.Length,
            (int)shelf.Reach,
            shelf.Hour,
            earliest,
            latest,
            BlockCodec.Encode(events, compress: true));
        foreach (var date in dates)
            database.Run("INSERT INTO named_dates VALUES ($1, $2)", date, last);
    }
}
