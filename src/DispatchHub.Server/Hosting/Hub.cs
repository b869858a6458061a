using System.Net;
using DispatchHub.Formats.Folders;
using DispatchHub.Server.Clusters;
using DispatchHub.Server.Ledgers;
using DispatchHub.Server.Security;
using DispatchHub.Storage.Journals;
using DispatchHub.Storage.Railways;

namespace DispatchHub.Server.Hosting;

/// <summary>The live system, running. Disposing of it stops the listeners, stores what is waiting, and closes the journal.</summary>
internal sealed partial class Hub : IAsyncDisposable
{
    private static readonly TimeSpan DrainLimit = TimeSpan.FromSeconds(15);

    private readonly WebApplication app;
    private int disposed;

    private Hub(WebApplication app, HubSettings settings) => (this.app, Settings) = (app, settings);

    /// <summary>With the ports in use, where 0 was asked for.</summary>
    public HubSettings Settings { get; }

    public IServiceProvider Services => app.Services;

    public Uri Url => new UriBuilder(Scheme, Host, Settings.Http.Port).Uri;

    private string Scheme => app.Urls.Any(url => url.StartsWith("https:", StringComparison.Ordinal)) ? "https" : "http";

    private string Host => Settings.Http.Address is var address && (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any))
        ? "localhost"
        : address.ToString();

    /// <param name="configure">Runs after every feature has added its services.</param>
    public static async Task<Hub> StartAsync(
        HubSettings settings, Action<WebApplicationBuilder>? configure = null, CancellationToken cancellation = default)
    {
        var files = RailwayFiles.Read(settings.RailwayFolder);
        var railway = RailwayFolder.Load(files);
        DataFolderLock.CheckFree(settings.DataFolder);
        settings = Listeners.Checked(settings);

        var features = Parts.Features();
        var builder = NewBuilder(settings);
        foreach (var feature in features)
            feature.AddServices(builder, settings);
        configure?.Invoke(builder);

        var app = builder.Build();
        var log = app.Services.GetRequiredService<ILogger<Hub>>();
        try
        {
            var now = app.Services.GetRequiredService<TimeProvider>().Now();
            if (app.Services.GetService<ClusterStart>() is { } cluster)
                await cluster.JoinAsync(files, now, cancellation);
            else if (app.Services.GetRequiredService<RailwayVersions>().Adopt(files, railway, now))
                LogFolderChanged(log, settings.RailwayFolder);
            app.UseProblemDetails();
            app.UseRequestDecompression();
            foreach (var feature in features)
                feature.MapRoutes(app);
            await app.StartAsync(cancellation);
            LogStarted(log, railway.Settings.Name, settings.DataFolder, Environment.ProcessId);
            return new(app, settings);
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    /// <summary>Completes, with the listeners stopped, once the token is cancelled or a part of the hub has failed for good.</summary>
    public Task WaitForShutdownAsync(CancellationToken cancellation) => app.WaitForShutdownAsync(cancellation);

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref disposed, 1) == 1)
            return;
        await using (app)
        {
            if (!app.Lifetime.ApplicationStopped.IsCancellationRequested)
                await app.StopAsync();
        }
    }

    /// <summary>With no settings file and no <c>ASPNETCORE_URLS</c>: only the flags say where the hub listens.</summary>
    public static WebApplicationBuilder NewBuilder(HubSettings settings)
    {
        var builder = WebApplication.CreateEmptyBuilder(new()
        {
            ApplicationName = typeof(Hub).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.WebHost.UseKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = HttpLimits.BodyBytes;
            kestrel.Limits.MaxConcurrentConnections = kestrel.Limits.MaxConcurrentUpgradedConnections = HttpLimits.Connections;
            kestrel.Listen(settings.Http, Tls.Secure);
        });
        builder.Services
            .AddSingleton(settings)
            .AddSingleton(TimeProvider.System)
            .AddSingleton<IHostLifetime, OwnersLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = DrainLimit)
            .AddRouting()
            .AddRequestDecompression()
            .AddHubProblemDetails()
            .ConfigureHttpJsonOptions(json => HubJson.Configure(json.SerializerOptions));
        return builder;
    }

    [LoggerMessage(LogLevel.Information, "Serving {Railway} from {Folder} as process {ProcessId}")]
    private static partial void LogStarted(ILogger log, string railway, string folder, int processId);

    [LoggerMessage(LogLevel.Warning, "The railway folder {Folder} has changed. It holds from now; earlier days keep their timetable")]
    private static partial void LogFolderChanged(ILogger log, string folder);

    /// <summary>Signals go to the command that started the hub.</summary>
    private sealed class OwnersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
