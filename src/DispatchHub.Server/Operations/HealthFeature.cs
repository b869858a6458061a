using DispatchHub.Server.Hosting;
using DispatchHub.Server.Ledgers;
using DispatchHub.Storage.Journals;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace DispatchHub.Server.Operations;

/// <summary>Live means that the process answers; ready, that events are being stored and reckoned. Other features may add checks.</summary>
internal sealed class HealthFeature : IHubFeature
{
    public void AddServices(WebApplicationBuilder builder, HubSettings settings) => builder.Services.AddHealthChecks()
        .Add(Check<Journal>("journal", journal => journal.Fault is null ? null : "The journal cannot be written. See the log."))
        .Add(Check<LedgerKeeper>("ledger", keeper => keeper.Fault is null ? null : "The open days cannot be read. See the log."))
        .Add(Check<IHostApplicationLifetime>("host", host => host.ApplicationStopping.IsCancellationRequested ? "Stopping." : null));

    public void MapRoutes(WebApplication app)
    {
        app.MapHealthChecks("/health/live", new HealthCheckOptions { Predicate = _ => false }).AllowAnonymous();
        app.MapHealthChecks("/health/ready", new HealthCheckOptions { ResponseWriter = WriteAsync }).AllowAnonymous();
    }

    private static HealthCheckRegistration Check<T>(string name, Func<T, string?> fault)
        where T : notnull =>
            new(name, services => new FaultCheck(fault(services.GetRequiredService<T>())), failureStatus: null, tags: null);

    private static Task WriteAsync(HttpContext context, HealthReport report)
    {
        var faults = report.Entries.Where(check => check.Value.Status != HealthStatus.Healthy);
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync(
            $"{report.Status}{string.Concat(faults.Select(check => $"\n{check.Key}: {check.Value.Description}"))}");
    }

    private sealed class FaultCheck(string? fault) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
            Task.FromResult(fault is null ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy(fault));
    }
}
