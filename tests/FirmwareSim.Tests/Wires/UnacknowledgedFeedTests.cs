using DispatchHub.Core.Events;
using DispatchHub.Server.Tests.Support;
using FirmwareSim.Links;
using FirmwareSim.Modbus;
using FirmwareSim.Tests.Support;

namespace FirmwareSim.Tests.Wires;

public sealed class UnacknowledgedFeedTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly int port = Loopback.FreePort();

    [Theory]
    [InlineData("modbus-tcp")]
    [InlineData("modbus-rtu")]
    public async Task The_hub_reads_a_circuit_and_a_signal_from_the_simulated_PLCs(string via)
    {
        var plcs = new PlcBank(Sim.ShortLine);
        using var wire = Wire.Listen(new(System.Net.IPAddress.Loopback, port));
        using var stop = new CancellationTokenSource();
        var answering = new ModbusServer(plcs, wire, rtu: via == "modbus-rtu", drops: 0).RunAsync(stop.Token);
        await using var hub = await HubFor("--via", via, "--listen", $"127.0.0.1:{port}", "--railway", folder["railway"]);

        await plcs.SendAsync(
            [new CircuitChanged(default, "S03-T2", true), new SignalChanged(default, "S02-T1/N", Aspect.Yellow)], stop.Token);

        await Eventually.True(() => hub.Stored().Exists(e => e is SignalChanged { Signal: "S02-T1/N", Aspect: Aspect.Yellow }));
        await Eventually.True(() => hub.Stored().Exists(e => e is CircuitChanged { Occupied: true }));
        Assert.Equal("S03-T2", Assert.Single(hub.Stored().OfType<CircuitChanged>(), change => change.Occupied).Circuit);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => answering);
    }

    [Fact]
    public async Task The_hub_reads_every_fix_of_a_simulated_receiver()
    {
        string[] link = ["--via", "nmea", "--connect", $"127.0.0.1:{port}", "--train", "6001"];
        var sent = Sim.Run(Sim.ShortLine, new(1) { Gps = true }).Events.OfType<PositionFixed>().Where(fix => fix.Train == "6001").ToList();
        await using var hub = await HubFor(link);

        await Sim.Command(["feed", "--railway", folder["railway"], "--date", Sim.Date, .. link]);

        await Eventually.True(() => hub.Stored().Count == sent.Count);
        Assert.All(sent.Zip(hub.Stored().Cast<PositionFixed>()), pair =>
        {
            Assert.Equal(pair.First.Time, pair.Second.Time);
            Assert.InRange(pair.First.Location.KmTo(pair.Second.Location), 0, 0.001);
        });
    }

    public void Dispose() => folder.Dispose();

    private async Task<TestHub> HubFor(params string[] link)
    {
        var railway = folder.WithShortLine();
        return await TestHub.StartAsync(
            railway, clock: null, "--config", folder.Write("links.json", (await Sim.Command(["config", .. link])).Output));
    }
}
