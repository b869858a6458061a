using Microsoft.AspNetCore.Authorization;

namespace DispatchHub.Server.Security;

/// <summary>The one requirement of each policy of <see cref="Access"/>.</summary>
internal sealed record Right(string Policy) : IAuthorizationRequirement
{
    internal sealed class Everyone : AuthorizationHandler<Right>
    {
        protected override Task HandleRequirementAsync(AuthorizationHandlerContext context, Right requirement)
        {
            context.Succeed(requirement);
            return Task.CompletedTask;
        }
    }

    internal sealed class Holders(Registrar registrar) : AuthorizationHandler<Right>
    {
        protected override Task HandleRequirementAsync(AuthorizationHandlerContext context, Right requirement)
        {
            if (registrar.HolderOf(context.User)?.May(requirement.Policy) is true)
                context.Succeed(requirement);
            return Task.CompletedTask;
        }
    }
}
