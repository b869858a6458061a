using DispatchHub.Server.Hosting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;

namespace DispatchHub.Server.Security;

/// <summary>Under <c>--open</c> every policy passes; without it, none does.</summary>
internal sealed class OpenAccess : IHubFeature, IAuthorizationMiddlewareResultHandler
{
    public void AddServices(WebApplicationBuilder builder, HubSettings settings)
    {
        var policies = builder.Services.AddSingleton<IAuthorizationMiddlewareResultHandler>(this).AddAuthorizationBuilder();
        foreach (var name in new[] { Access.View, Access.Send, Access.Dispatch, Access.Rule, Access.Administer })
            policies.AddPolicy(name, policy => policy.RequireAssertion(_ => settings.Open));
    }

    public Task HandleAsync(RequestDelegate next, HttpContext context, AuthorizationPolicy policy, PolicyAuthorizationResult authorizeResult) =>
        authorizeResult.Succeeded ? next(context) : TypedResults.Problem(statusCode: StatusCodes.Status401Unauthorized).ExecuteAsync(context);
}
