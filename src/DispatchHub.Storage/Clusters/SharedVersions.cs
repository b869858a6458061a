using DispatchHub.Formats.Folders;
using DispatchHub.Storage.Railways;

namespace DispatchHub.Storage.Clusters;

/// <summary>Adds a version of the railway through the log.</summary>
internal sealed class SharedVersions(RailwayVersions copy, Func<LogRecord, CancellationToken, Task> enter) : IVersionStore
{
    public async Task<StoredVersion> AddAsync(RailwayFiles files, VersionTerms terms, CancellationToken cancellation)
    {
        await enter(new VersionRecord(files, terms, FromFolder: false), cancellation);
        return copy.Find(files, terms) ?? throw new IOException("The version did not come back from the log. Load it again.");
    }
}
