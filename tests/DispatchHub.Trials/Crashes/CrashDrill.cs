using System.Net;
using System.Net.Sockets;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Folders;
using FirmwareSim;
using FirmwareSim.Feeding;
using FirmwareSim.Generation;
using FirmwareSim.Links;

namespace DispatchHub.Trials.Crashes;

/// <summary>Kills one hub again and again while devices feed it flat out over every transport that acknowledges.</summary>
internal sealed class CrashDrill(int seed, string folder)
{
    private static readonly string[] Transports = ["mqtt", "http", "grpc", "serial"];
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Random dice = new(seed);
    private readonly Witness witness = new();
    private readonly Dictionary<string, int> ports = Transports.Zip(FreePorts()).ToDictionary();
    private readonly Dictionary<string, TaskCompletionSource> served =
        Transports.ToDictionary(name => name, _ => new TaskCompletionSource());

    private string Data => Path.Combine(folder, "data");

    /// <summary>
    /// The journal is checked as the last kill left it. An event that an earlier kill lost is never sent again, and so shows then.
    /// </summary>
    public async Task<Findings> RunAsync(int kills, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var wire = Wire.Connect("127.0.0.1", ports["serial"]);
        var arguments = Prepare();
        var feeding = Task.WhenAll(Transports.Select(transport => Task.Run(() => FeedAsync(transport, wire, stop.Token), stop.Token)));
        try
        {
            for (var kill = 0; kill < kills; kill++)
                await LiveAndDieAsync(arguments, whileStarting: kill % 5 == 1, cancellation);
        }
        finally
        {
            await stop.CancelAsync();
            await feeding.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        using var export = new HubExecutable("export", "--data", Data);
        var findings = witness.Check(EventsFile.Read(export.Output.BaseStream, "export").Select(line => line.Delivery));
        await export.SucceedsAsync(cancellation);
        return findings with { Kills = kills };
    }

    private async Task LiveAndDieAsync(string[] arguments, bool whileStarting, CancellationToken cancellation)
    {
        using var hub = new HubExecutable(arguments);
        if (!whileStarting)
        {
            // Acknowledgements that count are those of this hub, and none can come before it is up.
            await hub.Output.ReadLineAsync(cancellation).AsTask().WaitAsync(Patience, cancellation);
            _ = hub.Output.ReadToEndAsync(cancellation);
            Task everyTransport;
            lock (served)
                everyTransport = Task.WhenAll(
                    Transports.Select(name => (served[name] = new(TaskCreationOptions.RunContinuationsAsynchronously)).Task));
            await await Task.WhenAny(everyTransport, hub.SucceedsAsync(cancellation)).WaitAsync(Patience, cancellation);
        }

        await Task.Delay(dice.Next(whileStarting ? 1500 : 500), cancellation);
    }

    /// <summary>Each transport plays a year of its own, so that a slow one never holds up the others.</summary>
    private Task FeedAsync(string transport, Wire wire, CancellationToken cancellation)
    {
        var hub = new HubAddress("127.0.0.1", ports[transport]);
        var firstDay = new LocalDate(2010 + Array.IndexOf(Transports, transport), 1, 1);
        var simulation = new Simulation(MadeUpRailway.Generate(seed), firstDay, int.MaxValue, new SimulationOptions(seed));
        ILink Link(string device, Firmware _) => transport switch
        {
            "mqtt" => new MqttLink(device, hub),
            "http" => new HttpLink(device, hub),
            "grpc" => new GrpcLink(device, hub),
            _ => new SerialLink(device, wire, SystemClock.Instance.GetCurrentInstant),
        };
        void Acknowledged(IReadOnlyList<RailEvent> events)
        {
            witness.Saw(events);
            lock (served)
                served[transport].TrySetResult();
        }

        return new Feeder(simulation, new FeedOptions(Link) { Batch = 20, Acknowledged = Acknowledged }).RunAsync(cancellation);
    }

    private string[] Prepare()
    {
        var (railway, config) = (Path.Combine(folder, "railway"), Path.Combine(folder, "links.json"));
        RailwayFolder.Write(MadeUpRailway.Generate(seed), railway);
        File.WriteAllText(config, $$"""{"links": [{"type": "serial", "name": "drill", "listen": "127.0.0.1:{{ports["serial"]}}"}]}""");
        return
        [
            "serve", "--railway", railway, "--data", Data, "--config", config, "--open", "--log-level", "error",
            .. Transports[..^1].SelectMany(name => new[] { $"--{name}", $"127.0.0.1:{ports[name]}" }),
        ];
    }

    /// <summary>Below the range that outgoing connections draw on, so that they stay free while the hub is dead.</summary>
    private static IEnumerable<int> FreePorts() => Enumerable.Range(Random.Shared.Next(4000, 9000), 1000).Where(port =>
    {
        using var probe = new TcpListener(IPAddress.Loopback, port);
        try
        {
            probe.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    });
}
