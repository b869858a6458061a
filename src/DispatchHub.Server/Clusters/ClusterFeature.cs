using System.CommandLine;
using DispatchHub.Formats;
using DispatchHub.Formats.Events;
using DispatchHub.Server.Hosting;
using DispatchHub.Storage.Clusters;
using DispatchHub.Storage.Credentials;
using DispatchHub.Storage.Railways;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace DispatchHub.Server.Clusters;

/// <summary>Under <c>--nats</c>, puts the log in front of everything that is stored. Without it, adds nothing.</summary>
internal sealed class ClusterFeature : IHubFeature
{
    public IEnumerable<Option> Options => ClusterFlags.Options;

    public void AddServices(WebApplicationBuilder builder, HubSettings settings)
    {
        var membership = new Membership(settings.DataFolder);
        if (ClusterFlags.Read(settings.Arguments) is { } address)
        {
            AddCluster(builder.Services.AddSingleton(address).AddSingleton(membership), settings.DataFolder);
        }
        else if (membership.Address is { } followed)
        {
            throw new BadInputException(
                settings.DataFolder, $"follows {followed}. Give --nats, or run \"dispatchhub cluster leave\" to serve it alone.");
        }
    }

    private static void AddCluster(IServiceCollection services, string dataFolder)
    {
        services.AddSingleton<ClusterLog>().AddSingleton<Replica>().AddSingleton<Follower>().AddSingleton<ClusterWatch>()
            .AddSingleton<IFollower>(parts => parts.GetRequiredService<Follower>())
            .AddSingleton<Scribe>()
            .AddSingleton<ClusterStart>()
            .AddSingleton<IEventSink, ClusterSink>()
            .AddSingleton<ICredentialStore>(parts => new SharedCredentials(dataFolder, parts.GetRequiredService<Scribe>().EnterAsync))
            .AddSingleton<IVersionStore>(parts =>
                new SharedVersions(parts.GetRequiredService<RailwayVersions>(), parts.GetRequiredService<Scribe>().EnterAsync));
        services.AddOptions<KeyManagementOptions>().PostConfigure<Scribe>((keys, scribe) =>
            keys.XmlRepository = keys.XmlRepository is { } folder ? new SharedSessionKeys(folder, scribe) : null);
        services.AddHealthChecks().AddCheck<Check>("cluster");
    }

    /// <summary>Anyone may ask for the state, so the servers' addresses stay in the log.</summary>
    private sealed class Check(ClusterWatch watch) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
            Task.FromResult(watch.Fault is null
                ? HealthCheckResult.Healthy()
                : HealthCheckResult.Unhealthy("NATS is out of reach, or this hub is behind it. See the log."));
    }
}
