using System.Security.Claims;
using DispatchHub.Server.Ledgers;
using DispatchHub.Storage.Credentials;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace DispatchHub.Server.Security.SignIn;

/// <summary>
/// OpenID Connect, by the code flow with PKCE. Whom the provider vouches for is entered in the roster, and from there on is a user like
/// any other: listed, removable, and the only one of that name.
/// </summary>
internal static partial class SingleSignOn
{
    private const string Scheme = OpenIdConnectDefaults.AuthenticationScheme;

    public static void AddSingleSignOn(this AuthenticationBuilder schemes, Provider provider) => schemes.AddOpenIdConnect(Scheme, oidc =>
    {
        (oidc.Authority, oidc.ClientId, oidc.ClientSecret) = (provider.Issuer.AbsoluteUri, provider.Client, provider.Secret);
        (oidc.ResponseType, oidc.ResponseMode) = (OpenIdConnectResponseType.Code, OpenIdConnectResponseMode.Query);
        (oidc.SignInScheme, oidc.CallbackPath) = (Sessions.Scheme, $"{SessionRoutes.Page}/callback");
        oidc.RequireHttpsMetadata = !provider.Issuer.IsLoopback;
        oidc.BackchannelTimeout = TimeSpan.FromSeconds(15);

        // These would let a link sign a dispatcher out.
        oidc.RemoteSignOutPath = oidc.SignedOutCallbackPath = PathString.Empty;

        // The answer comes back by a redirect and not a post, so the cookies need not be cross-site ones.
        foreach (var cookie in new[] { oidc.CorrelationCookie, oidc.NonceCookie })
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);

        foreach (var scope in provider.Scopes.Prepend("email"))
            oidc.Scope.Add(scope);
        (oidc.MapInboundClaims, oidc.GetClaimsFromUserInfoEndpoint) = (false, true);
        oidc.ClaimActions.MapUniqueJsonKey("preferred_username", "preferred_username");
        oidc.ClaimActions.MapJsonKey(provider.GroupClaim, provider.GroupClaim);

        oidc.Events.OnTicketReceived = async ticket =>
        {
            ticket.HandleResponse();
            ticket.Response.Redirect(await EnterAsync(ticket.HttpContext, provider, ticket.Principal!) ?? ticket.ReturnUri ?? "/");
        };
        oidc.Events.OnRemoteFailure = failed =>
        {
            failed.HandleResponse();
            failed.Response.Redirect(Refuse(failed.HttpContext, "provider", failed.Failure?.Message));
            return Task.CompletedTask;
        };
    });

    public static async Task BeginAsync(HttpContext context, string? to)
    {
        try
        {
            var isSafe = to is ['/', ..] && RedirectHttpResult.IsLocalUrl(to) && to.All(char.IsAscii);
            await context.ChallengeAsync(Scheme, new AuthenticationProperties { RedirectUri = isSafe ? to : "/" });
        }
        catch (Exception failure) when (!context.RequestAborted.IsCancellationRequested)
        {
            context.Response.Redirect(Refuse(context, "provider", failure.GetBaseException().Message));
        }
    }

    /// <summary>Begins the session and gives null, or else gives the page that says why not.</summary>
    private static async Task<string?> EnterAsync(HttpContext context, Provider provider, ClaimsPrincipal person)
    {
        var (services, subject) = (context.RequestServices, person.FindFirstValue("sub")!);
        var name = person.FindFirstValue("preferred_username") ?? person.FindFirstValue("email") ?? subject;
        var user = new Credential(name, CredentialKind.User, services.GetRequiredService<TimeProvider>().Now())
        {
            Fingerprint = $"{Secrets.Provider}{provider.Issuer} {subject}",
            Role = person.FindAll(provider.GroupClaim).SelectMany(group => provider.Roles[group.Value]).Max(),
        };

        var registrar = services.GetRequiredService<Registrar>();
        if (registrar.Roster.WithFingerprint(user.Fingerprint) is not { } known || (known.Name, known.Role) != (user.Name, user.Role))
            await services.GetRequiredService<ICredentialStore>().ChangeAsync(roster => Entered(roster, user), context.RequestAborted);

        if (user.Role is null)
            return Refuse(context, "role", $"{name} is in no group that --oidc-role names (claim \"{provider.GroupClaim}\").");
        if (registrar.Roster.WithFingerprint(user.Fingerprint) is not { } entered)
            return Refuse(context, "name", $"The name {name} is another account's, or cannot be used.");

        await context.BeginSessionAsync(entered);
        var log = services.GetRequiredService<ILogger<SessionRoutes>>();
        SessionRoutes.LogSignedIn(log, name, context.Connection.RemoteIpAddress);
        return null;
    }

    private static Roster Entered(Roster roster, Credential user)
    {
        if (roster.WithFingerprint(user.Fingerprint!) is { } earlier)
            roster = roster.Without(earlier.Name);
        return user.Role is null || roster.Named(user.Name) is not null || Secrets.WhyNoName(user.Name) is not null
            ? roster
            : roster.With(user);
    }

    private static string Refuse(HttpContext context, string problem, string? reason)
    {
        LogRefused(context.RequestServices.GetRequiredService<ILogger<SessionRoutes>>(), reason?.ReplaceLineEndings(" "));
        return $"{SessionRoutes.Page}?problem={problem}";
    }

    [LoggerMessage(LogLevel.Warning, "Single sign-on failed: {Reason}")]
    private static partial void LogRefused(ILogger log, string? reason);
}
