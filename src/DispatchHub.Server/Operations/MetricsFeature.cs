using DispatchHub.Server.Hosting;
using DispatchHub.Server.Security;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace DispatchHub.Server.Operations;

/// <summary>OpenTelemetry metrics: Prometheus text at <c>/metrics</c>, and pushed by OTLP where its standard variable is set.</summary>
internal sealed class MetricsFeature : IHubFeature
{
    public void AddServices(WebApplicationBuilder builder, HubSettings settings) => builder.Services.AddOpenTelemetry()
        .ConfigureResource(resource => resource.AddService("dispatchhub"))
        .WithMetrics(metrics =>
        {
            metrics.AddMeter("DispatchHub.*", "System.Runtime", "Microsoft.AspNetCore.Hosting", "Microsoft.AspNetCore.Http.Connections");
            metrics.AddPrometheusExporter(prometheus => prometheus.ScrapeResponseCacheDurationMilliseconds = 0);
            if (Environment.GetEnvironmentVariable("OTEL_EXPORTER_OTLP_ENDPOINT") is { Length: > 0 })
            {
                builder.Configuration.AddInMemoryCollection(Environment.GetEnvironmentVariables().Keys.Cast<string>()
                    .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
                    .ToDictionary(name => name, Environment.GetEnvironmentVariable));
                metrics.AddOtlpExporter();
            }
        });

    public void MapRoutes(WebApplication app) => app.MapPrometheusScrapingEndpoint().RequireAuthorization(Access.View);
}
