using Microsoft.Data.Sqlite;

namespace DispatchHub.Storage.Journals;

/// <summary>Gets what it can out of a damaged journal.</summary>
internal static class JournalSalvage
{
    /// <summary>The events of every block that is still sound, in no particular order.</summary>
    /// <param name="lost">Told of each part that is passed over.</param>
    public static IEnumerable<StoredLine> Salvage(this JournalFile file, Action<string> lost)
    {
        // A table and its index lie on different pages, so one may list what the other cannot.
        var blocks = Keys("blocks INDEXED BY blocks_by_shelf").Union(Keys("blocks NOT INDEXED")).Order();
        return blocks.SelectMany(last => Lines("blocks", last)).Concat(Keys("tail").SelectMany(last => Lines("tail", last)));

        List<long> Keys(string table) => Attempt(
            "the rest of a list of blocks", database => database.Rows($"SELECT last FROM {table}", row => row.GetInt64(0)));

        List<StoredLine> Lines(string table, long last) => Attempt(
            $"the block that ends at position {last}", database => database.Lines($"SELECT body FROM {table} WHERE last = $1", last));

        List<T> Attempt<T>(string part, Func<SqliteConnection, IEnumerable<T>> read)
        {
            var found = new List<T>();
            try
            {
                return file.Read(database =>
                {
                    found.AddRange(read(database));
                    return found;
                });
            }
            catch (DamagedJournalException)
            {
                lost(part);
                return found;
            }
        }
    }
}
