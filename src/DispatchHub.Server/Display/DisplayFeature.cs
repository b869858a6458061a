using DispatchHub.Server.Hosting;
using DispatchHub.Server.Security;

namespace DispatchHub.Server.Display;

internal sealed class DisplayFeature : IHubFeature
{
    public void AddServices(WebApplicationBuilder builder, HubSettings settings)
    {
        builder.Services.AddSignalR();
        builder.Services.AddSingleton<SceneReader>().AddSingleton<Stages>().AddSingleton<Playback>();
    }

    public void MapRoutes(WebApplication app)
    {
        app.MapHub<GraphHub>("/hubs/graph", options => options.CloseOnAuthenticationExpiration = true).RequireAuthorization(Access.View);
        app.MapGet("/api/v1/playback", (Playback playback, string? line, string? at, CancellationToken cancellation) =>
                playback.ShowAsync(line, at, cancellation))
            .WithTags("Display")
            .WithSummary("A line as the wall display showed it at a past moment")
            .RequireAuthorization(Access.View);
    }
}
