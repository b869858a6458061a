using Microsoft.Data.Sqlite;

namespace DispatchHub.Storage.Journals;

/// <summary>The journal's format. Times are 100 ns ticks from 1970, and dates are days from it.</summary>
internal static class JournalSchema
{
    /// <summary>"DHub", in the file's header.</summary>
    public const int ApplicationId = 0x44487562;

    /// <summary>Step N turns format N into N + 1. A released step never changes: a new format adds one.</summary>
    private static readonly string[] Steps =
    [
        """
        -- sealed: the last position that has left the tail. revision: rises when railways or archives change.
        CREATE TABLE state (sealed INTEGER NOT NULL, revision INTEGER NOT NULL, probe BLOB) STRICT;
        INSERT INTO state VALUES (0, 0, NULL);

        -- One row for each commit, with no index, so that an acknowledgement costs one page.
        CREATE TABLE tail (last INTEGER PRIMARY KEY, body BLOB NOT NULL) STRICT;

        -- The tail, once it is long enough: sorted onto shelves by reach and hour, and compressed.
        CREATE TABLE blocks (
            last INTEGER PRIMARY KEY, first INTEGER NOT NULL, count INTEGER NOT NULL, reach INTEGER NOT NULL, hour INTEGER NOT NULL,
            earliest INTEGER NOT NULL, latest INTEGER NOT NULL, body BLOB NOT NULL) STRICT;
        CREATE INDEX blocks_by_shelf ON blocks (reach, hour, earliest, latest);
        CREATE TABLE named_dates (date INTEGER NOT NULL, block INTEGER NOT NULL, PRIMARY KEY (date, block)) STRICT, WITHOUT ROWID;
        CREATE INDEX named_dates_by_block ON named_dates (block);

        CREATE TABLE rejects (
            id INTEGER PRIMARY KEY, digest BLOB NOT NULL UNIQUE, received INTEGER NOT NULL, link TEXT NOT NULL,
            clock_fault INTEGER NOT NULL, reason TEXT NOT NULL, raw BLOB NOT NULL) STRICT;

        CREATE TABLE railways (
            id INTEGER PRIMARY KEY, holds_from INTEGER, holds_until INTEGER, loaded INTEGER NOT NULL, author TEXT,
            from_folder INTEGER NOT NULL, digest TEXT NOT NULL, files BLOB NOT NULL) STRICT;

        -- Blocks that have been moved to other files, and the accounts that stand in for them.
        CREATE TABLE archives (id TEXT PRIMARY KEY, file TEXT NOT NULL, first_date INTEGER NOT NULL, last_date INTEGER NOT NULL) STRICT;
        CREATE TABLE accounts (date INTEGER PRIMARY KEY, body BLOB NOT NULL) STRICT;
        """,
    ];

    public static int Version => Steps.Length;

    /// <summary>Brings an empty or older journal to today's format, wholly or not at all.</summary>
    public static void Migrate(SqliteConnection database)
    {
        using var transaction = database.BeginTransaction();
        var found = (int)database.Number("PRAGMA user_version");
        if (found >= Version)
            return;
        foreach (var step in Steps[found..])
            database.Run(step);
        database.Run($"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Version}");
        transaction.Commit();
    }
}
