using System.CommandLine;
using System.Net;
using DispatchHub.Formats;
using DispatchHub.Gateway;
using DispatchHub.Gateway.Config;
using DispatchHub.Gateway.Edge;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Operations;
using DispatchHub.Server.Pages;
using DispatchHub.Server.Security;

namespace DispatchHub.Server.Field;

/// <summary><c>edge</c>: the gateway alone, at a station, with an outbox in place of the journal.</summary>
internal sealed class EdgeCommand : ICliCommand
{
    private const int HttpPort = 8081;
    private const string DevicePage = "/devices";

    private static readonly string[] Served = [DevicePage, "/assets", "/api", "/metrics", "/health"];

    private readonly IHubFeature[] features = [new LogsFeature(), new MetricsFeature(), new PagesFeature()];
    private readonly Option<string> config = CommonOptions.Path("--config", "FILE", "The station's links, and the way to the centre.");
    private readonly Option<string> data = CommonOptions.Data("The folder for the outbox. It is made if it does not exist.");
    private readonly Option<IPEndPoint> http = ServeCommand.Listener(
        "--http", $"The device page, on loopback. Default: 127.0.0.1:{HttpPort}.");

    public Command Build()
    {
        var command = new Command("edge", "Store a station's events, and forward them to the centre.") { config, data, http };
        foreach (var option in features.SelectMany(feature => feature.Options))
            command.Add(option);
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(config);
        var links = GatewayConfig.Load(path);
        if (links.Edge is not { } edge)
            throw new BadInputException([new Problem(path, null, "edge", "It is missing. Give the edge's name and its centre.")]);
        if (links.Influx is not null)
            throw new BadInputException([new Problem(path, null, "influx", "An edge has no journal. Export from the centre.")]);

        var address = parsed.GetValue(http) ?? new(IPAddress.Loopback, HttpPort);
        if (!IPAddress.IsLoopback(address.Address))
            throw new BadInputException($"--http {address}", "An edge's page has no sign-in, so it is on loopback only. Use 127.0.0.1.");

        var settings = Listeners.Checked(new HubSettings("", parsed.GetRequiredValue(data), address, null, null, Open: true, parsed));
        await using var app = Assemble(settings, links, edge);
        var waiting = app.Services.GetRequiredService<Outbox>().Waiting;
        await app.StartAsync(CancellationToken.None);
        await parsed.InvocationConfiguration.Output.WriteLineAsync(
            $"Edge {edge.Name} is forwarding to {edge.Centre}, with {waiting:N0} events waiting. See http://{settings.Http}{DevicePage}");
        await app.WaitForShutdownAsync(cancellation);
        return cancellation.IsCancellationRequested ? ExitCode.Done : ExitCode.FaultsFound;
    }

    private WebApplication Assemble(HubSettings settings, GatewayConfig links, EdgeSettings edge)
    {
        var builder = Hub.NewBuilder(settings);
        foreach (var feature in features)
            feature.AddServices(builder, settings);
        builder.Services.AddGateway(links, settings.DataFolder, mqtt: null, grpc: null);
        builder.Services.AddEdge(edge, settings.DataFolder);
        builder.Services.AddAuthorizationBuilder()
            .AddPolicy(Access.View, policy => policy.RequireAssertion(_ => true))
            .AddPolicy(Access.Administer, policy => policy.RequireAssertion(_ => true));

        var app = builder.Build();

        // The other pages need a journal.
        app.Use((context, next) => Served.Any(served => context.Request.Path.StartsWithSegments(served))
            ? next(context)
            : TypedResults.LocalRedirect(DevicePage).ExecuteAsync(context));
        foreach (var feature in features)
            feature.MapRoutes(app);
        DeviceRoutes.Map(app);
        app.MapGet("/health/live", () => "Healthy");
        return app;
    }
}
