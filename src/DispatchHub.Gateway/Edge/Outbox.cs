using DispatchHub.Formats;
using DispatchHub.Formats.Events;
using Microsoft.Data.Sqlite;

namespace DispatchHub.Gateway.Edge;

/// <param name="Reason">Why it cannot be read; null for an event.</param>
internal sealed record Parcel(long Id, Instant Stored, byte[] Raw, string? Reason)
{
    public int Size => Raw.Length + (Reason?.Length ?? 0);
}

/// <summary>An edge's disk: what it has acknowledged and the centre has not, oldest first. It outlasts a crash and a power cut.</summary>
internal sealed class Outbox : IEventSink, IDisposable
{
    private const int Format = 1;
    private const int LongestParcel = 1 << 20;

    private readonly Lock gate = new();
    private readonly SqliteConnection database;
    private readonly TimeProvider time;
    private TaskCompletionSource? filled;
    private long waiting;

    /// <param name="mostBytes">Past this size nothing more is acknowledged, until the centre has taken some.</param>
    public Outbox(string folder, long mostBytes, TimeProvider time)
    {
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, "outbox.db");
        this.time = time;
        database = new(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, DefaultTimeout = 2 }.ToString());
        try
        {
            database.Open();
            if (Run("PRAGMA locking_mode = EXCLUSIVE; PRAGMA user_version") > Format)
                throw new BadInputException(path, "A newer version of DispatchHub wrote it. Run that version.");
            Run("PRAGMA journal_mode = WAL");
            Run($"PRAGMA synchronous = FULL; PRAGMA max_page_count = {Math.Max(16, mostBytes / Run("PRAGMA page_size"))}");
            Run($"PRAGMA user_version = {Format}");
            Run("CREATE TABLE IF NOT EXISTS parcels (id INTEGER PRIMARY KEY, stored INTEGER, raw BLOB, reason TEXT)");
            waiting = Run("SELECT count(*) FROM parcels");
        }
        catch (Exception problem)
        {
            database.Dispose();
            if (problem is not SqliteException { SqliteErrorCode: var code })
                throw;
            throw new BadInputException(path, code == SQLitePCL.raw.SQLITE_BUSY
                ? "Another edge is using it. Stop that one, or give another --data."
                : $"It cannot be opened, and is left as it is: {problem.Message}");
        }
    }

    public long Waiting => Interlocked.Read(ref waiting);

    /// <summary>Completes once something is waiting.</summary>
    public Task Filled =>
        Use(() => waiting > 0 ? Task.CompletedTask : (filled ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task);

    /// <summary>A station sends few events a second, so each call has a transaction to itself.</summary>
    public ValueTask StoreAsync(IReadOnlyList<Delivery> deliveries, string link, CancellationToken cancellation)
    {
        Use(() =>
        {
            using var transaction = database.BeginTransaction();
            using var insert = new SqliteCommand(
                "INSERT INTO parcels (stored, raw, reason) VALUES ($stored, $raw, $reason)", database, transaction);
            insert.Parameters.AddWithValue("$stored", time.GetUtcNow().ToUnixTimeMilliseconds());
            var (raw, reason) = (insert.Parameters.Add("$raw", SqliteType.Blob), insert.Parameters.Add("$reason", SqliteType.Text));
            foreach (var delivery in deliveries)
            {
                raw.Value = delivery.Raw[..Math.Min(delivery.Raw.Length, LongestParcel)].ToArray();
                reason.Value = delivery.Event is null ? $"{delivery.Reason} (from {link})" : DBNull.Value;
                insert.ExecuteNonQuery();
            }
            transaction.Commit();
            Interlocked.Exchange(ref filled, null)?.SetResult();
            return Interlocked.Add(ref waiting, deliveries.Count);
        });
        return default;
    }

    /// <summary>The oldest parcels. The last may take them past <paramref name="enoughBytes"/>.</summary>
    public List<Parcel> Peek(int most, int enoughBytes) => Use(() =>
    {
        using var select = new SqliteCommand("SELECT id, stored, raw, reason FROM parcels ORDER BY id", database);
        using var rows = select.ExecuteReader();
        List<Parcel> parcels = [];
        for (var bytes = 0; parcels.Count < most && bytes < enoughBytes && rows.Read(); bytes += parcels[^1].Size)
            parcels.Add(new(
                rows.GetInt64(0), Instant.FromUnixTimeMilliseconds(rows.GetInt64(1)), rows.GetFieldValue<byte[]>(2), rows[3] as string));
        return parcels;
    });

    /// <summary>The centre has this parcel and all before it.</summary>
    public void Delivered(Parcel last) =>
        Use(() => Interlocked.Add(ref waiting, -Run($"DELETE FROM parcels WHERE id <= {last.Id}; SELECT changes()")));

    public void Dispose()
    {
        lock (gate)
            database.Dispose();
    }

    private long Run(string sql)
    {
        using var command = new SqliteCommand(sql, database);
        return command.ExecuteScalar() as long? ?? 0;
    }

    private T Use<T>(Func<T> work)
    {
        try
        {
            lock (gate)
                return work();
        }
        catch (SqliteException problem)
        {
            throw new IOException($"The edge cannot use its outbox: {problem.Message}", problem);
        }
    }
}
