using DispatchHub.Storage.Credentials;
using DispatchHub.Storage.Journals;
using DispatchHub.Storage.Railways;

namespace DispatchHub.Storage.Clusters;

/// <summary>Does to this hub's data folder what a record says.</summary>
internal sealed class Replica(Journal journal, RailwayVersions versions)
{
    public const string KeyFolder = "keys";

    /// <summary>Events are queued in the order of the calls, so several records may share one commit.</summary>
    public async Task TakeAsync(LogRecord record, CancellationToken cancellation)
    {
        switch (record)
        {
            case EventsRecord events:
                await Task.WhenAll(events.Parcels.Select(each => journal.StoreAsync(each.Deliveries, each.Link, cancellation).AsTask()));
                break;
            case VersionRecord version when IsNew(version):
                versions.Add(version.Files, version.Terms, version.FromFolder);
                break;
            case RosterRecord roster:
                using (var credentials = new CredentialFile(journal.File.Folder))
                    await credentials.ChangeAsync(roster.AppliedTo, cancellation);
                break;
            case SessionKeyRecord key:
                Keep(key);
                break;
        }
    }

    /// <summary>Hubs that start together on an empty log each offer a first version, and the earliest in the log holds.</summary>
    private bool IsNew(VersionRecord version) =>
        version.Terms.From is null ? versions.List().Count == 0 : versions.Find(version.Files, version.Terms) is null;

    private void Keep(SessionKeyRecord key)
    {
        var folder = Path.Combine(journal.File.Folder, KeyFolder);
        var path = Path.Combine(folder, Path.GetFileName(key.Name));
        if (File.Exists(path))
            return;
        if (OperatingSystem.IsWindows())
            Directory.CreateDirectory(folder);
        else
            Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        using (var draft = File.Create($"{path}.tmp"))
        {
            draft.Write(key.Content);
            draft.Flush(flushToDisk: true);
        }

        File.Move($"{path}.tmp", path);
    }
}
