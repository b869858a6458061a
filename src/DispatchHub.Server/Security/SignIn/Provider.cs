using System.CommandLine;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Storage.Credentials;

namespace DispatchHub.Server.Security.SignIn;

/// <summary>The railway's OpenID Connect provider. Not a record, whose text would hold the secret.</summary>
internal sealed class Provider
{
    private static readonly Option<string> IssuerFlag =
        new("--oidc-issuer") { HelpName = "URL", Description = "Sign people in by OpenID Connect." };
    private static readonly Option<string> ClientFlag =
        new("--oidc-client") { HelpName = "ID", Description = "The hub's client id there." };
    private static readonly Option<string> SecretFlag =
        new("--oidc-secret-file") { HelpName = "FILE", Description = "Holds the client secret." };
    private static readonly Option<string[]> ScopeFlag =
        new("--oidc-scope") { HelpName = "SCOPE", Description = "A further scope. Repeatable." };

    private static readonly Option<string> ClaimFlag = new("--oidc-claim")
    {
        HelpName = "NAME",
        Description = "The claim that lists a person's groups. Default: groups.",
    };

    private static readonly Option<string[]> RoleFlag = new("--oidc-role")
    {
        HelpName = "GROUP=ROLE",
        Description = "The role of a group's members. Repeatable. People in no such group are turned away.",
    };

    public static IReadOnlyList<Option> Options { get; } = [IssuerFlag, ClientFlag, SecretFlag, RoleFlag, ClaimFlag, ScopeFlag];

    public required Uri Issuer { get; init; }

    public required string Client { get; init; }

    public required string? Secret { get; init; }

    public required string GroupClaim { get; init; }

    public required IReadOnlyList<string> Scopes { get; init; }

    public required ILookup<string, Role?> Roles { get; init; }

    /// <summary>Null if none is asked for, or the flags have problems.</summary>
    public static Provider? Read(ParseResult given, List<Problem> problems)
    {
        if (!Options.Any(given.Has))
            return null;

        problems.AddRange(new Option[] { IssuerFlag, ClientFlag, RoleFlag }.Where(flag => !given.Has(flag))
            .Select(flag => new Problem(flag.Name, "is needed for OpenID Connect.")));
        var isSafe = Uri.TryCreate(given.GetValue(IssuerFlag), UriKind.Absolute, out var issuer)
            && issuer is { Scheme: "https" } or { Scheme: "http", IsLoopback: true };
        if (given.Has(IssuerFlag) && !isSafe)
            problems.Add(new(IssuerFlag.Name, "must be an https:// address."));

        var secretFile = given.GetValue(SecretFlag);
        if (secretFile is not null && !File.Exists(secretFile))
            problems.Add(new(SecretFlag.Name, "names no file. Put the secret in a file, and give its path."));

        // A directory's group names have "=" in them.
        var roles = (given.GetValue(RoleFlag) ?? []).Select(pair => (Pair: pair, At: pair.LastIndexOf('=')))
            .Select(each => (each.Pair, each.At, Role: each.At > 0 ? Access.RoleOf(each.Pair[(each.At + 1)..]) : null)).ToList();
        foreach (var (pair, _, _) in roles.Where(each => each.Role is null))
            problems.Add(new(RoleFlag.Name, $"{pair.Quoted()} is not GROUP=ROLE. The roles are viewer, dispatcher, manager and admin."));

        return problems.Count > 0 ? null : new()
        {
            Issuer = issuer!,
            Client = given.GetValue(ClientFlag)!,
            Secret = secretFile is null ? null : File.ReadAllText(secretFile).Trim(),
            GroupClaim = given.GetValue(ClaimFlag) ?? "groups",
            Scopes = given.GetValue(ScopeFlag) ?? [],
            Roles = roles.ToLookup(each => each.Pair[..each.At], each => each.Role),
        };
    }
}
