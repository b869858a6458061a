using DispatchHub.Formats;
using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Text;
using DispatchHub.Storage.Clusters;
using DispatchHub.Storage.Credentials;
using DispatchHub.Storage.Journals;
using DispatchHub.Storage.Railways;

namespace DispatchHub.Server.Clusters;

/// <summary>What a cluster's hub does before it listens. A new one catches up first; one that has been here starts without NATS.</summary>
internal sealed partial class ClusterStart(
    ClusterLog log,
    Membership membership,
    ClusterWatch watch,
    Scribe scribe,
    JournalFile journal,
    RailwayVersions versions,
    ICredentialStore credentials,
    ILogger<ClusterStart> logger)
{
    public async Task JoinAsync(RailwayFiles files, Instant now, CancellationToken cancellation)
    {
        await EnrolAsync(cancellation);
        watch.Start();
        if (!membership.HasCaughtUp)
        {
            await watch.CaughtUp.WaitAsync(cancellation);
            if (versions.List().Count == 0)
                await scribe.EnterAsync(new VersionRecord(files, new(null, null, now, null), FromFolder: true), cancellation);
            membership.MarkCaughtUp();
        }

        // A hub that came back with last month's folder must not take the whole area back to it.
        if (!versions.FilesAt(now).SameAs(files))
            LogFolderDiffers();
    }

    private async Task EnrolAsync(CancellationToken cancellation)
    {
        if (membership.Address is { } followed)
        {
            if (followed.Stream != log.Address.Stream)
                throw Refusal($"follows the stream {followed.Stream.Quoted()}. Give that as --nats-stream, or a new folder as --data.");
            membership.Save(log.Address);
            return;
        }

        if (versions.List().Count > 0)
            throw Refusal("holds a single hub's journal. Move it in with \"dispatchhub cluster move\", or give a new folder as --data.");
        if (credentials.Read().All.Any())
            throw Refusal("has accounts that the cluster does not know. Give a new folder as --data, and add them once the hub runs.");
        LogJoining(log.Address);
        await log.OpenAsync(cancellation);
        membership.Begin(log.Address);
    }

    private BadInputException Refusal(string why) => new(journal.Folder, why);

    [LoggerMessage(LogLevel.Information, "Joining {Address}. This hub listens once it has caught up")]
    private partial void LogJoining(ClusterAddress address);

    [LoggerMessage(LogLevel.Warning, "The --railway folder is not the cluster's, which holds. To change it: dispatchhub timetable load")]
    private partial void LogFolderDiffers();
}
