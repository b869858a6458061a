using System.Net;
using DispatchHub.Server.Hosting;

namespace DispatchHub.Server.Security;

/// <summary>Tells whoever starts the hub what is still to be done.</summary>
internal sealed partial class StartAdvice(HubSettings settings, AccessFlags flags, Registrar registrar, ILogger<StartAdvice> log)
    : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken)
    {
        if (flags.Provider is null && !registrar.Roster.All.Any())
            LogNobody(settings.DataFolder.Contains(' ') ? $"\"{settings.DataFolder}\"" : settings.DataFolder);

        IPEndPoint?[] listeners = [flags.Proxies.Count > 0 ? null : settings.Http, settings.Mqtt, settings.Grpc];
        var plain = flags.CertificateFile is null ? listeners.OfType<IPEndPoint>() : [];
        foreach (var listener in plain.Where(each => !IPAddress.IsLoopback(each.Address)))
            LogInTheClear(listener);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    [LoggerMessage(
        LogLevel.Warning,
        "Nobody can sign in yet. Leave this running, and make the first account: dispatchhub user add NAME --role admin --data {Folder} " +
        "(then \"device add\" for each device, and \"token add\" for each program and wall display)")]
    private partial void LogNobody(string folder);

    [LoggerMessage(LogLevel.Warning, "{Listener} has no TLS, so passwords and secrets cross the network readable. Give --tls-cert")]
    private partial void LogInTheClear(IPEndPoint listener);
}
