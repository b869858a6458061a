using System.Diagnostics.Metrics;
using System.Net;
using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Config;
using DispatchHub.Gateway.Edge;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Intake;
using DispatchHub.Gateway.Links;
using DispatchHub.Gateway.Mqtt;
using DispatchHub.Gateway.Rpc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace DispatchHub.Gateway;

/// <summary>The gateway as a hub and an edge both run it. The host adds an <see cref="IEventSink"/> and an <see cref="IGate"/>.</summary>
internal static class GatewayServices
{
    /// <param name="mqtt">Null for no broker.</param>
    /// <param name="grpc">Null for no gRPC listener.</param>
    public static void AddGateway(
        this IServiceCollection services, GatewayConfig config, string dataFolder, IPEndPoint? mqtt, IPEndPoint? grpc)
    {
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton<FieldDesk>();
        services.AddSingleton<LinkBoard>();
        services.AddSingleton(parts =>
        {
            var board = new DeviceBoard(parts.GetRequiredService<TimeProvider>(), config.Patience);
            HealthMetrics.Publish(parts.GetRequiredService<IMeterFactory>(), board, parts.GetRequiredService<LinkBoard>());
            return board;
        });

        // First to start and last to stop, so that it restores before any device is heard, and saves after the last.
        services.AddHostedService(parts => ActivatorUtilities.CreateInstance<HealthFile>(parts, Path.Combine(dataFolder, "devices.json")));
        services.AddHostedService<LinkKeeper>();
        foreach (var link in config.Links)
            services.AddSingleton(link);

        services.AddRpc(grpc);
        if (mqtt is not null)
        {
            services.AddSingleton(parts => ActivatorUtilities.CreateInstance<MqttBroker>(parts, mqtt));
            services.AddHostedService(parts => parts.GetRequiredService<MqttBroker>());
        }
    }

    /// <summary>Makes the gateway an edge: its links store into an outbox, and one more link empties that into the centre.</summary>
    public static void AddEdge(this IServiceCollection services, EdgeSettings edge, string dataFolder) => services
        .AddSingleton(parts => new Outbox(dataFolder, edge.OutboxBytes, parts.GetRequiredService<TimeProvider>()))
        .AddSingleton<IEventSink>(parts => parts.GetRequiredService<Outbox>())
        .AddSingleton<Link>(parts => new Uplink(edge, parts.GetRequiredService<Outbox>()));
}
