using DispatchHub.Core.Events;
using Microsoft.Data.Sqlite;

namespace DispatchHub.Storage.Journals;

/// <summary>What one commit made of its deliveries.</summary>
internal sealed record CommitResult(List<StoredEvent> Stored, int Repeats, int Unreadable, int ClockFaults);

/// <summary>Writes events, for one thread. After a failure its memory may be ahead of the disk: dispose of it, and open another.</summary>
internal sealed class JournalWriter : IDisposable
{
    // Every read of a day goes through the tail, so it stays short; yet long enough to compress well.
    private const int MaxTailEvents = 4096;
    private const int MaxTailBytes = 1 << 20;

    private readonly SqliteConnection database;
    private readonly List<StoredEvent> tail;
    private readonly SeenEvents seen;
    private long tailBytes;

    public JournalWriter(JournalFile file)
    {
        database = file.OpenForWriting();
        try
        {
            JournalSchema.Migrate(database);
            (Head, tail) = (database.Head(), [.. database.Tail()]);
        }
        catch
        {
            database.Dispose();
            throw;
        }

        seen = new(shelf => database.OnShelf(shelf).Concat(tail.Select(stored => stored.Event).Where(e => Shelf.Of(e) == shelf)));
    }

    public long Head { get; private set; }

    /// <summary>Stores all of them in one transaction.</summary>
    public CommitResult Commit(IReadOnlyList<Consignment> consignments, Instant now)
    {
        using var transaction = database.BeginTransaction();
        var result = Sort(consignments, now);
        Append(result.Stored);
        transaction.Commit();
        seen.Trim();
        return result;
    }

    /// <summary>Fails unless the disk has room for a full tail.</summary>
    public void Probe()
    {
        database.Run("PRAGMA wal_checkpoint(PASSIVE)");
        database.Run("UPDATE state SET probe = randomblob($1)", MaxTailBytes);
        database.Run("UPDATE state SET probe = NULL");
    }

    /// <summary>Empties the tail onto the shelves.</summary>
    public void Seal()
    {
        using var transaction = database.BeginTransaction();
        ShelveTail([]);
        transaction.Commit();
    }

    public void Dispose() => database.Dispose();

    private CommitResult Sort(IReadOnlyList<Consignment> consignments, Instant now)
    {
        var fresh = new List<StoredEvent>(consignments.Sum(consignment => consignment.Deliveries.Count));
        var (repeats, unreadable, clockFaults) = (0, 0, 0);
        var latestPlausible = now + RailEvent.ClockTolerance;
        foreach (var consignment in consignments)
        {
            for (var i = 0; i < consignment.Deliveries.Count; i++)
            {
                var (raw, e, reason) = consignment.Deliveries[i];
                if (e is null)
                {
                    unreadable++;
                    database.AddReject(now, consignment.Link, isClockFault: false, reason ?? "", raw);
                }
                else if (!seen.Add(e, consignment.Fingerprints[i]))
                {
                    repeats++;
                }
                else
                {
                    fresh.Add(new(++Head, e, raw));
                    if (e.Time <= latestPlausible)
                        continue;
                    clockFaults++;
                    database.AddReject(now, consignment.Link, isClockFault: true, Reject.ClockFault(e), raw);
                }
            }
        }

        return new(fresh, repeats, unreadable, clockFaults);
    }

    private void Append(List<StoredEvent> fresh)
    {
        if (fresh.Count == 0)
            return;
        tailBytes += fresh.Sum(stored => (long)stored.Raw.Length);
        if (tail.Count + fresh.Count >= MaxTailEvents || tailBytes >= MaxTailBytes)
        {
            ShelveTail(fresh);
            return;
        }

        // The tail keeps the block's bytes, since an event's own may be a slice of a far larger message.
        var block = BlockCodec.Encode(fresh, compress: false);
        database.Run("INSERT INTO tail VALUES ($1, $2)", Head, block);
        tail.AddRange(fresh.Zip(BlockCodec.Decode(block), (stored, line) => stored with { Raw = line.Raw }));
    }

    private void ShelveTail(List<StoredEvent> fresh)
    {
        database.Shelve(tail.Count == 0 ? fresh : [.. tail, .. fresh]);
        database.Run("DELETE FROM tail; UPDATE state SET sealed = $1", Head);
        tail.Clear();
        tailBytes = 0;
    }
}
