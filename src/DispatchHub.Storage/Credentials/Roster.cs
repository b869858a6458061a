using System.Collections.Immutable;

namespace DispatchHub.Storage.Credentials;

/// <summary>Every credential at one moment. Names are unique across kinds and letter case, so an author's name means one party.</summary>
internal sealed class Roster(IEnumerable<Credential> credentials)
{
    private readonly ImmutableSortedDictionary<string, Credential> byName =
        credentials.ToImmutableSortedDictionary(each => each.Name, each => each, StringComparer.OrdinalIgnoreCase);

    private ILookup<string?, Credential>? byFingerprint;

    public IEnumerable<Credential> All => byName.Values;

    public Credential? Named(string? name) => name is null ? null : byName.GetValueOrDefault(name);

    public Credential? WithFingerprint(string fingerprint) =>
        (byFingerprint ??= All.ToLookup(each => each.Fingerprint))[fingerprint].FirstOrDefault();

    /// <summary>Replaces any credential of the same name.</summary>
    public Roster With(Credential credential) => new(byName.SetItem(credential.Name, credential).Values);

    public Roster Without(string name) => new(byName.Remove(name).Values);
}
