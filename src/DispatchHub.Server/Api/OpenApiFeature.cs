using DispatchHub.Server.Hosting;
using DispatchHub.Server.Security;

namespace DispatchHub.Server.Api;

internal sealed class OpenApiFeature : IHubFeature
{
    public void AddServices(WebApplicationBuilder builder, HubSettings settings) => builder.Services.AddOpenApi();

    public void MapRoutes(WebApplication app) => app.MapOpenApi().RequireAuthorization(Access.View);
}
