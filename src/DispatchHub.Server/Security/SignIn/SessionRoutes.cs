using System.Net;
using DispatchHub.Formats;
using DispatchHub.Storage.Credentials;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Mvc;

namespace DispatchHub.Server.Security.SignIn;

/// <summary>Who is asking, and the policies that they <paramref name="May"/> pass. For a stranger, the ways to sign in.</summary>
internal sealed record Session(bool Open, string? Name, Role? Role, IReadOnlyList<string> May)
{
    public bool HasPassword { get; init; }

    public bool SingleSignOn { get; init; }

    /// <summary>There is no way to sign in until the first user is added.</summary>
    public bool NoAccounts { get; init; }
}

/// <summary>A name with its password, or a display's token. Not a record, whose text would hold them.</summary>
internal sealed class SignInForm
{
    public string? Name { get; init; }

    public string? Password { get; init; }

    public string? Token { get; init; }
}

internal sealed class PasswordForm
{
    public string? Password { get; init; }

    public string? NewPassword { get; init; }
}

/// <summary>Signing a browser in and out.</summary>
internal sealed partial class SessionRoutes
{
    public const string Page = "/sign-in";

    private static readonly Session Anyone = new(Open: true, Name: null, Role: null, Words(Access.Policies));

    public static void Map(WebApplication app, bool open, bool hasProvider)
    {
        var routes =
            app.MapGroup("/api/v1/session").WithTags("Session").WithMetadata(new RequestSizeLimitAttribute(AccessLimits.SignInBytes));
        routes.MapGet("", (HttpContext context) => open ? Anyone : Describe(context, hasProvider))
            .WithSummary("Who is asking, and what they may do")
            .AllowAnonymous();
        if (open)
            return;

        routes.MapPost("", SignInAsync).WithSummary("Sign a browser in, by password or with a viewer's token").AllowAnonymous();
        routes.MapDelete("", SignOutAsync).WithSummary("Sign this browser out").RequireAuthorization(Access.View);
        routes.MapPut("password", ChangePasswordAsync)
            .WithSummary("Change your own password, which ends your other sessions")
            .RequireAuthorization(Access.View);
        if (hasProvider)
            app.MapGet($"{Page}/provider", SingleSignOn.BeginAsync).ExcludeFromDescription().AllowAnonymous();
    }

    [LoggerMessage(LogLevel.Information, "{Name} signed in from {Address}")]
    public static partial void LogSignedIn(ILogger log, string name, IPAddress? address);

    private static string[] Words(IEnumerable<string> policies) => [.. policies.Select(policy => policy.ToLowerInvariant())];

    private static Session Describe(HttpContext context, bool hasProvider)
    {
        var registrar = context.RequestServices.GetRequiredService<Registrar>();
        var holder = registrar.HolderOf(context.User);
        return new(false, holder?.Name, holder?.Role, holder is null ? [] : Words(Access.Policies.Where(holder.May)))
        {
            HasPassword = holder?.PasswordHash is not null,
            SingleSignOn = hasProvider,
            NoAccounts = !hasProvider && !registrar.Roster.All.Any(each => each.Kind is CredentialKind.User),
        };
    }

    private static async Task<IResult> SignInAsync(
        SignInForm form, HttpContext context, Registrar registrar, PasswordDesk desk, ILogger<SessionRoutes> log)
    {
        var (holder, refusal) = form switch
        {
            { Token: { } token } => AsDisplay(registrar.HolderOf(token)),
            { Name: { Length: <= Limits.NameLength } name, Password: { } password } =>
                await desk.CheckAsync(name.Trim(), password, context),
            _ => throw new BadInputException("body", "needs a name and a password, or a token."),
        };
        if (holder is null)
            return refusal!;

        await context.BeginSessionAsync(holder);
        LogSignedIn(log, holder.Name, context.Connection.RemoteIpAddress);
        return TypedResults.NoContent();
    }

    /// <summary>A screen that nobody signs out of may only look: whoever walks past it is not the author of anything.</summary>
    private static (Credential?, IResult?) AsDisplay(Credential? token) => token switch
    {
        { Role: Role.Viewer } => (token, null),
        null => (null, TypedResults.Problem("The token is unknown, or has ended.", statusCode: StatusCodes.Status401Unauthorized)),
        _ => (null, TypedResults.Problem("Only a viewer's token signs a display in.", statusCode: StatusCodes.Status403Forbidden)),
    };

    private static async Task<IResult> SignOutAsync(HttpContext context, Registrar registrar)
    {
        await registrar.SignOutAsync(Badge.Of(context.User)!, context.RequestAborted);
        await context.SignOutAsync(Sessions.Scheme);
        return TypedResults.NoContent();
    }

    private static async Task<IResult> ChangePasswordAsync(
        PasswordForm form, HttpContext context, PasswordDesk desk, ICredentialStore store)
    {
        var (user, refusal) = await desk.CheckAsync(context.User.Identity!.Name!, form.Password ?? "", context);
        if (user is null)
            return refusal is IStatusCodeHttpResult { StatusCode: StatusCodes.Status401Unauthorized } ? throw Wrong() : refusal!;

        var changed = user with { Issue = Guid.NewGuid(), PasswordHash = Secrets.HashOf(form.NewPassword ?? ""), SignedOut = [] };
        await store.ChangeAsync(
            roster => roster.Named(user.Name)?.Issue == user.Issue ? roster.With(changed) : throw Wrong(), context.RequestAborted);
        await context.BeginSessionAsync(changed);
        return TypedResults.NoContent();

        static BadHttpRequestException Wrong() => new("The present password is wrong.", StatusCodes.Status422UnprocessableEntity);
    }
}
