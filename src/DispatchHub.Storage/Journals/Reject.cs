using System.IO.Hashing;
using System.Text;
using DispatchHub.Core.Events;
using Microsoft.Data.Sqlite;

namespace DispatchHub.Storage.Journals;

/// <summary>Something that came and cannot be used: unreadable, or dated in the future. The latter is among the events as well.</summary>
internal sealed record Reject(long Id, Instant Received, string Link, bool IsClockFault, string Reason, byte[] Raw)
{
    public static string ClockFault(RailEvent e) =>
        $"clock fault: its time, {e.Time}, is in the future. It is kept, and not used before then. Check the clock of {e.Id.Device}.";
}

internal static class Rejects
{
    /// <summary>The same bytes are kept once, however often a device sends them.</summary>
    public static void AddReject(
        this SqliteConnection database, Instant received, string link, bool isClockFault, string reason, ReadOnlyMemory<byte> raw)
    {
        var digest = new XxHash128(seed: (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(link)));
        digest.Append(raw.Span);
        database.Run(
            "INSERT INTO rejects VALUES (NULL, $1, $2, $3, $4, $5, $6) ON CONFLICT DO NOTHING",
            digest.GetCurrentHash(), received, link, isClockFault, reason, raw.ToArray());
    }

    /// <summary>Newest first, from below an id.</summary>
    /// <param name="maxBytes">How much of each one's bytes to read.</param>
    public static IReadOnlyList<Reject> RejectsBefore(this JournalFile file, long id, int limit, int maxBytes) => file.Read(database =>
        database.Rows(
            """
            SELECT id, received, link, clock_fault, reason, coalesce(substr(raw, 1, $3), x'') FROM rejects
            WHERE id < $1 ORDER BY id DESC LIMIT $2
            """,
            row => new Reject(row.GetInt64(0), row.GetInstant(1), row.GetString(2), row.GetBoolean(3), row.GetString(4), row.GetBytes(5)),
            id, limit, maxBytes).ToList());
}
