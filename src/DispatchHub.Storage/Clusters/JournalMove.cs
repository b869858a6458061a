using DispatchHub.Formats;
using DispatchHub.Formats.Events;
using DispatchHub.Storage.Archives;
using DispatchHub.Storage.Credentials;
using DispatchHub.Storage.Journals;
using DispatchHub.Storage.Railways;

namespace DispatchHub.Storage.Clusters;

/// <summary>Begins a log with all that one data folder holds. The folder changes only at the end, when it becomes a member.</summary>
internal static class JournalMove
{
    private const string Link = "moved";
    private const int EventsAtOnce = 5000;
    private const int RejectsAtOnce = 20;

    /// <returns>The number of events.</returns>
    public static async Task<long> RunAsync(string dataFolder, ClusterAddress address, CancellationToken cancellation)
    {
        var journal = JournalFile.Existing(dataFolder);
        using var alone = DataFolderLock.Take(dataFolder);
        if (journal.Archives() is [var archive, ..])
            throw new BadInputException(dataFolder, $"has telemetry in {archive.File}. Bring it back with unarchive first.");

        await using var log = new ClusterLog(address);
        if (await log.OpenAsync(cancellation) > 0)
            throw log.Calls.Fault("the stream is in use, and a journal can only begin one. Give a new name as --nats-stream.");
        foreach (var record in Versions(journal).Concat(Accounts(dataFolder)).Concat(Events(journal)).Concat(Unreadable(journal)))
            await log.AppendAsync(record, cancellation);
        new Membership(dataFolder).Begin(address);
        return journal.Head();
    }

    private static IEnumerable<LogRecord> Versions(JournalFile journal)
    {
        var versions = new RailwayVersions(journal);
        return versions.List().Select(each => new VersionRecord(versions.FilesOf(each), each.Terms, each.FromFolder));
    }

    private static IEnumerable<LogRecord> Accounts(string dataFolder)
    {
        using var credentials = new CredentialFile(dataFolder);
        yield return RosterRecord.Between(new([]), credentials.Read());
        var keys = new DirectoryInfo(Path.Combine(dataFolder, Replica.KeyFolder));
        foreach (var key in keys.Exists ? keys.GetFiles("*.xml") : [])
            yield return new SessionKeyRecord(key.Name, File.ReadAllBytes(key.FullName));
    }

    private static IEnumerable<LogRecord> Events(JournalFile journal)
    {
        for (long position = 0; journal.EventsAfter(position, EventsAtOnce) is [.., var last] events; position = last.Position)
            yield return new EventsRecord([new([.. events.Select(each => new Delivery(each.Raw, each.Event, Reason: null))], Link)]);
    }

    /// <summary>Oldest first. Clock faults are among the events, and each hub finds them for itself.</summary>
    private static IEnumerable<LogRecord> Unreadable(JournalFile journal)
    {
        var newest = journal.Read(database => database.Number("SELECT max(id) FROM rejects"));
        for (long after = 0; after < newest; after += RejectsAtOnce)
        {
            yield return new EventsRecord(
            [
                .. journal.RejectsBefore(after + RejectsAtOnce + 1, RejectsAtOnce, int.MaxValue)
                    .Where(each => each.Id > after && !each.IsClockFault)
                    .Reverse()
                    .Select(each => new Parcel([Delivery.Unreadable(each.Raw, each.Reason)], each.Link)),
            ]);
        }
    }
}
