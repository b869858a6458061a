using System.Net;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Folders;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Ledgers;
using FirmwareSim;
using FirmwareSim.Feeding;
using FirmwareSim.Generation;
using FirmwareSim.Links;

namespace DispatchHub.Server.Demo;

/// <summary>A hub in a temporary folder, and a made-up railway whose devices report to it over MQTT for as long as it runs.</summary>
internal sealed class DemoRailway : IAsyncDisposable
{
    private const int Seed = 1;

    /// <summary>At any hour this holds two whole reporting days, so that the report has one to compare with.</summary>
    private const int DaysOfHistory = 3;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dispatchhub-demo-");
    private readonly CancellationTokenSource stop = new();
    private Hub? hub;
    private Task feeding = Task.CompletedTask;

    public Railway Railway { get; } = MadeUpRailway.Generate(Seed, trains: 150);

    public Uri Url => hub!.Url;

    public HubSettings Settings => hub!.Settings;

    /// <summary>Ends only if the hub or the feed has failed.</summary>
    public Task Running { get; private set; } = Task.CompletedTask;

    /// <summary>Completes once the hub has the history, and the trains are where they should be now.</summary>
    public static async Task<DemoRailway> StartAsync(IPEndPoint http, TimeProvider clock, CancellationToken cancellation)
    {
        var demo = new DemoRailway();
        try
        {
            await demo.OpenAsync(http, clock, cancellation);
            return demo;
        }
        catch
        {
            await demo.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await feeding.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (hub is not null)
            await hub.DisposeAsync();
        stop.Dispose();
        folder.Delete(recursive: true);
    }

    private async Task OpenAsync(IPEndPoint http, TimeProvider clock, CancellationToken cancellation)
    {
        var (railway, data) = (Path.Combine(folder.FullName, "railway"), Path.Combine(folder.FullName, "data"));
        RailwayFolder.Write(Railway, railway);
        var settings = ServeCommand.Settings(
            "--railway", railway, "--data", data, "--http", $"{http}", "--mqtt", "127.0.0.1:0", "--open", "--log-level", "warning");
        hub = await Hub.StartAsync(settings, builder => builder.Services.AddSingleton(clock), cancellation);

        var history = new Backlog(clock.Now() - Duration.FromSeconds(5));
        var broker = new HubAddress($"{IPAddress.Loopback}", Settings.Mqtt!.Port);
        var firstDay = Railway.Settings.DateOf(clock.Now()).PlusDays(-DaysOfHistory);
        var simulation = new Simulation(Railway, firstDay, int.MaxValue, new SimulationOptions(Seed));
        var feeder = new Feeder(simulation, new FeedOptions((device, _) => new MqttLink(device, broker))
        {
            Clock = () => clock.Now(),
            Batch = 1000,
            Simulated = outcome => history.Sent(outcome.Messages.Count, simulation.Now),
            Acknowledged = events => history.Acknowledged(events.Count),
        });
        feeding = Task.Run(() => feeder.RunAsync(stop.Token), stop.Token);
        var hubStopped = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        hub.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.Register(hubStopped.SetResult);
        Running = Task.WhenAny(feeding, hubStopped.Task).Unwrap();
        await await Task.WhenAny(history.Stored, Running).WaitAsync(cancellation);
    }

    /// <summary>Tells when everything up to a moment has been simulated and stored.</summary>
    private sealed class Backlog(Instant until)
    {
        private readonly TaskCompletionSource stored = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private long waiting;

        public Task Stored => stored.Task;

        public void Sent(int events, Instant reached)
        {
            if (Interlocked.Add(ref waiting, events) == 0 && reached >= until)
                stored.TrySetResult();
        }

        public void Acknowledged(int events) => Interlocked.Add(ref waiting, -events);
    }
}
