using DispatchHub.Formats;
using DispatchHub.Storage.Credentials;
using DispatchHub.Storage.Journals;
using DispatchHub.Storage.Railways;

namespace DispatchHub.Storage.Clusters;

/// <summary>How a command changes a data folder. In a cluster's it writes to the log, and the folder's hub does the rest.</summary>
internal sealed class MemberFolder : IFollower
{
    private readonly string folder;
    private readonly Membership membership;
    private readonly ClusterAddress address;

    private MemberFolder(string folder, ClusterAddress address) => (this.folder, this.address, membership) = (folder, address, new(folder));

    public long Position => membership.Bookmark.Position;

    public static ICredentialStore Credentials(string folder) =>
        In(folder) is { } member ? new SharedCredentials(folder, member.EnterAsync) : new CredentialFile(folder);

    public static IVersionStore Versions(string folder, RailwayVersions versions) =>
        In(folder) is { } member ? new SharedVersions(versions, member.EnterAsync) : versions;

    public async Task ReachAsync(long position, CancellationToken cancellation)
    {
        while (Position < position)
            await Task.Delay(NatsCalls.Pause / 5, cancellation);
    }

    private static MemberFolder? In(string folder) => new Membership(folder).Address is { } address ? new(folder, address) : null;

    private async Task EnterAsync(LogRecord record, CancellationToken cancellation)
    {
        if (!HasHub())
            throw new BadInputException(folder, "is a cluster's, and its hub is not running. Start it, or give a running hub's folder.");
        await using var log = new ClusterLog(address);
        await new Scribe(log, this).EnterAsync(record, cancellation);
    }

    private bool HasHub()
    {
        try
        {
            DataFolderLock.CheckFree(folder);
            return false;
        }
        catch (BadInputException)
        {
            return true;
        }
    }
}
