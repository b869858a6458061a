using System.CommandLine;
using DispatchHub.Formats;
using DispatchHub.Gateway;
using DispatchHub.Gateway.Config;
using DispatchHub.Gateway.Links;
using DispatchHub.Gateway.Rpc;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Security;

namespace DispatchHub.Server.Field;

/// <summary>The hub's side of the field: its listeners, the links of <c>--config</c>, device health and the InfluxDB export.</summary>
internal sealed class FieldFeature : IHubFeature
{
    private const string ConfigFlag = "--config";

    public IEnumerable<Option> Options =>
        [new Option<string>(ConfigFlag) { HelpName = "FILE", Description = "Links to field equipment, and the InfluxDB export." }];

    public void AddServices(WebApplicationBuilder builder, HubSettings settings)
    {
        var path = settings.Arguments.GetValue<string>(ConfigFlag);
        var config = path is null ? GatewayConfig.None : GatewayConfig.Load(path);
        if (config.Edge is not null)
            throw new BadInputException([new Problem(path!, null, "edge", "This file is an edge's. Run it with \"dispatchhub edge\".")]);

        builder.Services.AddGateway(config, settings.DataFolder, settings.Mqtt, settings.Grpc);
        builder.Services.AddSingleton<IAccountFeed, LedgerFeed>();
        if (config.Influx is { } influx)
        {
            var cursorFile = Path.Combine(settings.DataFolder, "influx.cursor");
            builder.Services.AddSingleton<Link>(parts => ActivatorUtilities.CreateInstance<InfluxLink>(parts, influx, cursorFile));
        }
    }

    public void MapRoutes(WebApplication app)
    {
        DeviceRoutes.Map(app);
        app.MapGrpcService<IntakeService>().RequireAuthorization(Access.Send);
        app.MapGrpcService<GraphService>().RequireAuthorization(Access.View);
        app.MapGrpcReflectionService().RequireAuthorization(Access.View);
    }
}
