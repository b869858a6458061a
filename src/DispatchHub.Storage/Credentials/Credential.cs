namespace DispatchHub.Storage.Credentials;

internal enum CredentialKind
{
    User,
    Device,
    Token,
}

/// <summary>Each role may do all that those before it may.</summary>
internal enum Role
{
    Viewer = 1,
    Dispatcher,
    Manager,
    Admin,
}

/// <summary>What the hub knows of a person, device or program. It holds no secret, only what a secret is checked against.</summary>
internal sealed record Credential(string Name, CredentialKind Kind, Instant Added)
{
    /// <summary>New whenever the secret or the rights change, which ends every session and connection made before.</summary>
    public Guid Issue { get; init; } = Guid.NewGuid();

    /// <summary>Null for a device.</summary>
    public Role? Role { get; init; }

    public string? PasswordHash { get; init; }

    /// <summary>What it is found by, with its kind in front: a secret's hash, a certificate's hash, or a provider's subject.</summary>
    public string? Fingerprint { get; init; }

    public Instant? Expires { get; init; }

    /// <summary>The devices whose events an edge forwards.</summary>
    public IReadOnlyList<string> SpeaksFor { get; init; } = [];

    /// <summary>The circuits, signals, stations and trains that a device may report on. Empty: any.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];

    /// <summary>The sessions that were signed out of, oldest first.</summary>
    public IReadOnlyList<Guid> SignedOut { get; init; } = [];
}
