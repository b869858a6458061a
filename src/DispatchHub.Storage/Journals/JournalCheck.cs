using Microsoft.Data.Sqlite;

namespace DispatchHub.Storage.Journals;

internal sealed record JournalFindings(long Events, long Rejects, IReadOnlyList<string> Faults);

/// <summary>Looks for damage, and changes nothing.</summary>
internal static class JournalCheck
{
    // A start must not take longer as the journal grows, so it checks a large one at its recent end only.
    private const int MaxBytesCheckedWhole = 16 << 20;
    private const int RecentBlocks = 256;
    private const int MaxFaults = 100;

    public static void BeforeStart(JournalFile file)
    {
        if (!file.Exists)
            return;
        var isSmall = new FileInfo(file.Path).Length <= MaxBytesCheckedWhole;
        file.Inspect(database =>
        {
            if (file.FormatOf(database) == 0)
                return true;
            var faults = (isSmall ? PageFaults(database, "quick_check") : []).Concat(ChecksumFaults(database, isSmall ? -1 : RecentBlocks));
            return faults.FirstOrDefault() is { } fault ? throw new InvalidDataException(fault) : true;
        });
    }

    /// <summary>As <see cref="Verify"/>, and throws at a fault.</summary>
    public static JournalFindings Demand(JournalFile file) => file.Explained(() =>
        Verify(file) is var findings && findings.Faults is [var fault, ..] ? throw new InvalidDataException(fault) : findings);

    /// <summary>Reads every page and every event.</summary>
    public static JournalFindings Verify(JournalFile file) => file.Read(database =>
    {
        List<string> faults = [.. PageFaults(database, "integrity_check").Concat(ChecksumFaults(database, -1)).Take(MaxFaults)];
        if (faults.Count > 0)
            return new JournalFindings(0, 0, faults);

        var inTail = database.Lines("SELECT body FROM tail").LongCount();
        var stored = database.Number("SELECT sum(count) FROM blocks") + inTail;
        var readable = database.Lines("SELECT body FROM blocks").Read().Concat(database.Tail()).LongCount();
        if (readable != stored)
            faults.Add($"{stored - readable} of the {stored} events cannot be read");
        if (database.Number("SELECT count(*) FROM archives") == 0 && database.Head() - stored is not 0 and var missing)
            faults.Add($"{missing} events are missing");
        return new JournalFindings(readable, database.Number("SELECT count(*) FROM rejects"), faults);
    });

    private static IEnumerable<string> PageFaults(SqliteConnection database, string check) =>
        database.Rows($"PRAGMA {check}", row => row.GetString(0).ReplaceLineEndings(" ")).Where(finding => finding != "ok");

    private static IEnumerable<string> ChecksumFaults(SqliteConnection database, int newestBlocks) => database
        .Rows(
            "SELECT last, body FROM tail UNION ALL SELECT * FROM (SELECT last, body FROM blocks ORDER BY last DESC LIMIT $1)",
            row => (Last: row.GetInt64(0), IsIntact: !row.IsDBNull(1) && BlockCodec.IsIntact(row.GetBytes(1))),
            newestBlocks)
        .Where(block => !block.IsIntact)
        .Select(block => $"the block of events that ends at position {block.Last} fails its checksum");
}
