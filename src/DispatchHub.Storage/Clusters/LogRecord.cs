using System.Text.Json;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Folders;
using DispatchHub.Storage.Credentials;
using DispatchHub.Storage.Railways;

namespace DispatchHub.Storage.Clusters;

/// <summary>One step of the log. Every hub takes the same steps in the same order, and one taken twice changes nothing.</summary>
internal abstract record LogRecord;

internal sealed record EventsRecord(IReadOnlyList<Parcel> Parcels) : LogRecord;

/// <summary>What came by one link, readable or not.</summary>
internal sealed record Parcel(IReadOnlyList<Delivery> Deliveries, string Link);

internal sealed record VersionRecord(RailwayFiles Files, VersionTerms Terms, bool FromFolder) : LogRecord;

/// <summary>A key that sessions are sealed with. Of two with one name, the first holds.</summary>
internal sealed record SessionKeyRecord(string Name, byte[] Content) : LogRecord;

/// <summary>
/// Holds only if each credential is still as its writer saw it, so that a sign-out on one hub cannot undo a removal on another.
/// </summary>
internal sealed record RosterRecord(IReadOnlyList<CredentialChange> Changes) : LogRecord
{
    public static RosterRecord Between(Roster before, Roster after) => new(
    [
        .. before.All.Concat(after.All).Select(each => each.Name).Distinct(StringComparer.OrdinalIgnoreCase)
            .Select(name => new CredentialChange(name, before.Named(name), after.Named(name)))
            .Where(change => !Same(change.Before, change.After)),
    ]);

    public Roster AppliedTo(Roster roster) => Changes.All(change => Same(change.Before, roster.Named(change.Name)))
        ? Changes.Aggregate(roster, (so, change) => change.After is { } after ? so.With(after) : so.Without(change.Name))
        : roster;

    public bool HoldsIn(Roster roster) => Changes.All(change => Same(change.After, roster.Named(change.Name)));

    private static bool Same(Credential? one, Credential? other) => ReferenceEquals(one, other)
        || JsonSerializer.Serialize(one, CredentialFile.Json) == JsonSerializer.Serialize(other, CredentialFile.Json);
}

/// <summary>Null stands for no credential of that name.</summary>
internal sealed record CredentialChange(string Name, Credential? Before, Credential? After);
