using System.Collections.Concurrent;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Folders;
using DispatchHub.Server.Tests.Support;
using DispatchHub.Testing.Peers;
using FirmwareSim;
using FirmwareSim.Feeding;
using FirmwareSim.Generation;
using FirmwareSim.Links;

namespace DispatchHub.Server.Tests.Field;

public sealed class EdgeKilledTests
{
    //  devices ══ serial ══╳══ edge ══╳══╗
    //  devices ══ MQTT ═══════════════╳══╬══ centre        ╳ breaks at random, in mid-message
    //  devices ══ gRPC ═══════════════╳══╝
    [Fact]
    public async Task With_every_link_cut_at_random_and_the_edge_killed_each_acknowledged_event_is_in_the_journal_once()
    {
        using var folder = new ScratchFolder();
        var (railway, day) = (MadeUpRailway.Generate(seed: 3, stations: 6, trains: 24), new LocalDate(2026, 5, 4));
        RailwayFolder.Write(railway, folder["railway"]);
        var (mqtt, grpc, station) = (Loopback.FreePort(), Loopback.FreePort(), Loopback.FreePort());
        await using var centre = await TestHub.StartAsync(folder["railway"], clock: null, "--mqtt", $"{mqtt}", "--grpc", $"{grpc}");
        using BreakableLine toBroker = new(mqtt, 30_000), toIntake = new(grpc, 10_000);
        using BreakableLine toEdge = new(station, 10_000), uplink = new(grpc, 60_000);
        var config = folder.Write("edge.json", $$"""
            { "edge": { "name": "station", "centre": "http://127.0.0.1:{{uplink.Port}}" },
              "links": [{ "name": "relays", "type": "serial", "listen": "127.0.0.1:{{station}}" }] }
            """);

        using var wire = Wire.Connect("127.0.0.1", toEdge.Port);
        var (devices, acknowledged, byEdge) = (0, new ConcurrentQueue<RailEvent>(), new ConcurrentDictionary<string, int>());
        var options = new FeedOptions((device, _) => (devices++ % 4) switch
        {
            1 => new MqttLink(device, new("127.0.0.1", toBroker.Port)),
            3 => new GrpcLink(device, new("127.0.0.1", toIntake.Port)),
            _ => byEdge.TryAdd(device, 0) ? new SerialLink(device, wire, () => FieldScene.Ten) : null,
        })
        {
            Batch = 20,
            Acknowledged = events => events.ToList().ForEach(acknowledged.Enqueue),
        };
        var feeding = new Feeder(new Simulation(railway, day, 1, new SimulationOptions(3)), options)
            .RunAsync(TestContext.Current.CancellationToken);

        // The first time it dies with all that it has acknowledged still on its own disk; the second, while it is forwarding.
        uplink.Cut();
        foreach (var count in new[] { 300, 700 })
        {
            using var doomed = StartEdge();
            await Eventually.True(() => acknowledged.Count(e => byEdge.ContainsKey(e.Id.Device)) >= count);
            doomed.Kill();
            uplink.Mend();
        }
        using var edge = StartEdge();
        await feeding.WaitAsync(Eventually.Patience * 2, TestContext.Current.CancellationToken);
        var expected = acknowledged.Select(e => e.Id).ToHashSet();
        await Eventually.True(() => FieldScene.JournalOf(centre).Count >= expected.Count);

        var journal = FieldScene.JournalOf(centre).Select(e => e.Id).ToList();
        Assert.Equal(expected.Count, journal.Count);
        Assert.Empty(expected.Except(journal));
        Assert.All([toBroker, toIntake, toEdge, uplink], line => Assert.NotEqual(0, line.Breaks));
        await Eventually.True(() => edge.Output.Contains("events waiting", StringComparison.Ordinal));
        Assert.Equal(0, await edge.Terminate());

        ChildProcess StartEdge() => ChildProcess.Ours("dispatchhub", "edge", "--config", config, "--data", folder["outbox"], "--http", "0");
    }
}
