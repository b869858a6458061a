using System.Security.Claims;
using DispatchHub.Storage.Credentials;

namespace DispatchHub.Server.Security;

/// <summary>Who has proved themselves: one issue of a credential and, for a browser, one session. Rights are looked up afresh.</summary>
internal sealed record Badge(string Name, Guid Issue, Guid? Session = null)
{
    private const string IssueClaim = "issue";
    private const string SessionClaim = "session";

    public static Badge For(Credential credential, Guid? session = null) => new(credential.Name, credential.Issue, session);

    public static Badge? Of(ClaimsPrincipal? user) =>
        user?.Identity?.Name is { } name && Guid.TryParse(user.FindFirstValue(IssueClaim), out var issue)
            ? new(name, issue, Guid.TryParse(user.FindFirstValue(SessionClaim), out var session) ? session : null)
            : null;

    public ClaimsPrincipal ToPrincipal(string scheme) => new(new ClaimsIdentity(
        [new(ClaimTypes.Name, Name), new(ClaimTypes.NameIdentifier, Name), new(IssueClaim, $"{Issue}"), new(SessionClaim, $"{Session}")],
        scheme));
}
