using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats;
using DispatchHub.Storage.Journals;
using Microsoft.Data.Sqlite;

namespace DispatchHub.Storage.Archives;

/// <summary>A file to which old telemetry has been moved, and the span of the service dates that read it.</summary>
internal sealed record Archive(string Id, string File, LocalDate First, LocalDate Last);

/// <summary>The blocks that can go, with the shelves that they lie on and the dates that their events name.</summary>
internal sealed record OldTelemetry(
    IReadOnlyList<long> Blocks, long Events, IReadOnlyList<Shelf> Shelves, IReadOnlyList<LocalDate> NamedDates);

/// <summary>
/// Moves old telemetry out of the journal and back, beside a running server; entries are few, and stay. An archive is itself a
/// journal that holds the blocks as they were, so every event comes back to its old position. The steps are ordered so that a
/// crash between any two loses nothing.
/// </summary>
internal static class JournalArchives
{
    /// <summary>The server's writer waits for each transaction, so they are kept short.</summary>
    private const int BlocksAtOnce = 100;

    public static IReadOnlyList<Archive> Archives(this JournalFile journal) => journal.Read(database => database
        .Rows(
            "SELECT * FROM archives ORDER BY first_date",
            row => new Archive(row.GetString(0), row.GetString(1), row.GetDate(2), row.GetDate(3)))
        .ToList());

    /// <summary>The telemetry that neither the date with this scope nor any later one reads.</summary>
    public static OldTelemetry TelemetryBefore(this JournalFile journal, EventScope firstKept) => journal.Read(database =>
    {
        const string Old = "FROM blocks WHERE reach = $1 AND latest < $2 AND last NOT IN (SELECT block FROM named_dates WHERE date >= $3)";
        object[] values = [(int)Reach.Moment, firstKept.Telemetry.Start, firstKept.Dates.Start];
        return new OldTelemetry(
            [.. database.Rows($"SELECT last {Old}", row => row.GetInt64(0), values)],
            database.Number($"SELECT sum(count) {Old}", values),
            [.. database.Rows($"SELECT DISTINCT hour {Old}", row => new Shelf(Reach.Moment, row.GetInt64(0)), values)],
            [.. database.Rows($"SELECT DISTINCT date FROM named_dates WHERE block IN (SELECT last {Old})", row => row.GetDate(0), values)]);
    });

    /// <summary>From now on this account is the date's, whatever events the journal has. A date that has one already keeps it.</summary>
    public static void Freeze(this JournalFile journal, DayAccount account, RailwayHistory history)
    {
        var body = AccountCodec.Encode(account, history);
        journal.Change(database => database.Run("INSERT OR IGNORE INTO accounts VALUES ($1, $2)", account.Date, body));
    }

    /// <summary>Writes the archive's file, reads it back, and records it. From here on, bringing it back undoes the rest.</summary>
    public static void CopyTo(this JournalFile journal, Archive archive, OldTelemetry old)
    {
        var file = new JournalFile(archive.File);
        file.Explained(() =>
        {
            using var target = JournalFile.Connect(file.Path, SqliteOpenMode.ReadWriteCreate);
            JournalSchema.Migrate(target);
            using var transaction = target.BeginTransaction();
            Record(target, archive);
            journal.Read(source => CopyBlocks(source, target, old.Blocks));
            target.Run("UPDATE state SET sealed = $1", old.Blocks.Max());
            transaction.Commit();
            return true;
        });
        JournalCheck.Demand(file);
        journal.Change(database => Record(database, archive));
    }

    /// <summary>Call once the archive is written, and the dates that read it are frozen.</summary>
    public static void Drop(this JournalFile journal, OldTelemetry old)
    {
        foreach (var blocks in old.Blocks.Chunk(BlocksAtOnce).Select(blocks => string.Join(',', blocks)))
        {
            var delete = $"DELETE FROM blocks WHERE last IN ({blocks}); DELETE FROM named_dates WHERE block IN ({blocks})";
            journal.Change(database => database.Run(delete));
        }

        journal.Revise(_ => { });
    }

    /// <summary>Gives the number of events that came back.</summary>
    public static long BringBack(this JournalFile journal, JournalFile file)
    {
        if (!file.Exists || file.Read(file.FormatOf) == 0 || file.Archives() is not [var archive])
            throw new BadInputException(file.Path, "is not a file that archive wrote.");
        if (journal.Archives().All(known => known.Id != archive.Id))
            throw new BadInputException(file.Path, "is back in this journal already, or was made from another.");

        var events = JournalCheck.Demand(file).Events;
        var all = file.Read(source => source.Rows("SELECT last FROM blocks", row => row.GetInt64(0)).ToList());
        foreach (var blocks in all.Chunk(BlocksAtOnce))
            journal.Change(target => file.Read(source => CopyBlocks(source, target, blocks)));
        journal.Revise(database => database.Run(
            """
            DELETE FROM archives WHERE id = $1;
            DELETE FROM accounts WHERE NOT EXISTS (SELECT 1 FROM archives WHERE date BETWEEN first_date AND last_date)
            """,
            archive.Id));
        return events;
    }

    private static void Record(SqliteConnection database, Archive archive) =>
        database.Run("INSERT INTO archives VALUES ($1, $2, $3, $4)", archive.Id, archive.File, archive.First, archive.Last);

    private static bool CopyBlocks(SqliteConnection source, SqliteConnection target, IEnumerable<long> blocks)
    {
        foreach (var block in blocks)
        {
            foreach (var row in source.Rows("SELECT * FROM blocks WHERE last = $1", Values, block))
                target.Run("INSERT OR IGNORE INTO blocks VALUES ($1, $2, $3, $4, $5, $6, $7, $8)", row);
            foreach (var row in source.Rows("SELECT * FROM named_dates WHERE block = $1", Values, block))
                target.Run("INSERT OR IGNORE INTO named_dates VALUES ($1, $2)", row);
        }

        return true;
    }

    private static object[] Values(SqliteDataReader row)
    {
        var values = new object[row.FieldCount];
        row.GetValues(values);
        return values;
    }
}
