using System.Text.Json;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Storage.Clusters;

/// <summary>The file that makes a data folder a cluster's: which log it follows, and how far it has read.</summary>
/// <remarks>The bookmark is saved after what it stands for, so a crash or a backup can only have some records taken twice.</remarks>
internal sealed class Membership(string dataFolder)
{
    private readonly JournalFile file = new(Path.Combine(dataFolder, "cluster.db"));

    /// <summary>Null for a folder that is in no cluster.</summary>
    public ClusterAddress? Address => file.Exists && Number("SELECT count(*) FROM sqlite_schema") > 0
        ? file.Read(database =>
            database.Rows("SELECT address FROM member", row => JsonSerializer.Deserialize<ClusterAddress>(row.GetString(0))).Single())
        : null;

    public Bookmark Bookmark => file.Read(database =>
        database.Rows("SELECT position, digest FROM member", row => new Bookmark(row.GetInt64(0), row.GetInt64(1))).Single());

    /// <summary>Until it has once, the folder may hold half a day, or an account that has since been removed.</summary>
    public bool HasCaughtUp => Number("SELECT caught_up FROM member") == 1;

    /// <summary>From the log's beginning.</summary>
    public void Begin(ClusterAddress address) => file.Change(database => database.Run(
        """
        CREATE TABLE IF NOT EXISTS member (
            address TEXT NOT NULL, position INTEGER NOT NULL, digest INTEGER NOT NULL, caught_up INTEGER NOT NULL) STRICT;
        DELETE FROM member;
        INSERT INTO member VALUES ($1, 0, 0, 0)
        """,
        JsonSerializer.Serialize(address)));

    public void Save(ClusterAddress address) =>
        file.Change(database => database.Run("UPDATE member SET address = $1", JsonSerializer.Serialize(address)));

    public void Save(Bookmark bookmark) => file.Change(database =>
        database.Run("UPDATE member SET position = $1, digest = $2 WHERE position < $1", bookmark.Position, bookmark.Digest));

    public void MarkCaughtUp() => file.Change(database => database.Run("UPDATE member SET caught_up = 1"));

    public void End()
    {
        foreach (var suffix in new[] { "", "-wal", "-shm" })
            File.Delete(file.Path + suffix);
    }

    private long Number(string sql) => file.Read(database => database.Number(sql));
}
