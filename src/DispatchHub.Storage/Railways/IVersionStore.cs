using DispatchHub.Formats.Folders;

namespace DispatchHub.Storage.Railways;

/// <summary>Where a new version of the railway goes: into the journal, or a cluster's log.</summary>
internal interface IVersionStore
{
    /// <summary>Completes once the version is in this folder's journal.</summary>
    Task<StoredVersion> AddAsync(RailwayFiles files, VersionTerms terms, CancellationToken cancellation);
}
