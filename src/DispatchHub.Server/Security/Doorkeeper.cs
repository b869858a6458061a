using DispatchHub.Formats.Text;
using DispatchHub.Server.Security.SignIn;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Http.Extensions;

namespace DispatchHub.Server.Security;

/// <summary>
/// Answers the requests that a policy refused, and keeps each that it let in as a visit, to be ended with its credential.
/// </summary>
internal sealed class Doorkeeper(Registrar registrar, Visits visits) : IAuthorizationMiddlewareResultHandler
{
    public async Task HandleAsync(
        RequestDelegate next, HttpContext context, AuthorizationPolicy policy, PolicyAuthorizationResult authorizeResult)
    {
        if (registrar.HolderOf(context.User) is not { } holder)
        {
            await AskForCredentials(context).ExecuteAsync(context);
            return;
        }
        if (!authorizeResult.Succeeded)
        {
            var why = holder.Role is { } role
                ? $"has the role {role.Word()}, which may not do this"
                : "is a device, which may only send events";
            await TypedResults.Problem($"{holder.Name.Quoted()} {why}.", statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(context);
            return;
        }

        var session = context.Features.Get<IAuthenticateResultFeature>()?.AuthenticateResult?.Properties;
        using var visit = visits.Begin(holder, Badge.Of(context.User)!, session?.ExpiresUtc);
        if (visit is null)
        {
            context.Response.Headers.RetryAfter = "1";
            var why = $"{holder.Name.Quoted()} has {Visits.LimitFor(holder)} requests and connections open, which is the limit.";
            await TypedResults.Problem(why, statusCode: StatusCodes.Status429TooManyRequests).ExecuteAsync(context);
            return;
        }

        await using var ending = visit.Revoked.Register(context.Abort);
        await next(context);
    }

    private static IResult AskForCredentials(HttpContext context)
    {
        var request = context.Request;
        if (HttpMethods.IsGet(request.Method) && $"{request.Headers.Accept}".StartsWith("text/html", StringComparison.Ordinal))
            return TypedResults.Redirect(SessionRoutes.Page + QueryString.Create("to", request.GetEncodedPathAndQuery()));

        context.Response.Headers.WWWAuthenticate = SecretHandler.Name;
        var why = request.Headers.Authorization.Count > 0
            ? "The secret is unknown, has expired or was removed. Send it as \"Authorization: Bearer SECRET\"."
            : "Sign in, or send \"Authorization: Bearer SECRET\" with a secret from \"dispatchhub token add\" or \"device add\".";
        return TypedResults.Problem(why, statusCode: StatusCodes.Status401Unauthorized);
    }
}
