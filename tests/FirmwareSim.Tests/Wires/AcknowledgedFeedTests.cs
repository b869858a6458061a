using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;
using DispatchHub.Server.Tests.Support;
using FirmwareSim.Tests.Support;

namespace FirmwareSim.Tests.Wires;

public sealed class AcknowledgedFeedTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly string address = $"127.0.0.1:{Loopback.FreePort()}";

    [Theory]
    [InlineData("mqtt")]
    [InlineData("http")]
    [InlineData("grpc")]
    [InlineData("serial")]
    public async Task A_simulated_day_gives_the_same_runs_over_a_link_that_keeps_dropping(string via)
    {
        var railway = folder.WithShortLine();
        await using var hub = await TestHub.StartAsync(railway, clock: null, await HubFlags(via, "--connect", address));
        await using var reference = await TestHub.StartAsync(railway);
        var simulated = Sim.Run(Sim.ShortLine, new(1) { Incidents = 4 }).Events.ToList();
        await reference.PostAsync(simulated);

        await Feed(
            via, "--connect", via == "http" ? hub.Url.Authority : address, "--incidents", "4", "--drop", via == "serial" ? "0.05" : "0.3");

        Assert.Equal(simulated.AsJson().Order(), hub.Stored().AsJson().Order());
        Assert.Equal(await reference.GetAsync("/api/v1/runs.csv"), await hub.GetAsync("/api/v1/runs.csv"));
        Assert.Equal(await reference.GetAsync("/api/v1/delays.csv"), await hub.GetAsync("/api/v1/delays.csv"));
    }

    [Fact]
    public async Task Over_a_real_port_with_flipped_bits_reboots_and_drift_the_journal_holds_exactly_what_was_acknowledged()
    {
        using var cable = new ChildProcess(
            Needs.Program("socat"), [$"pty,raw,echo=0,link={folder["hub"]}", $"pty,raw,echo=0,link={folder["field"]}"]);
        await Eventually.True(() => File.Exists(folder["hub"]) && File.Exists(folder["field"]));
        await using var hub = await TestHub.StartAsync(
            folder.WithShortLine(), clock: null, await HubFlags("serial", "--port", folder["hub"]));

        await Feed("serial", "--port", folder["field"], "--corrupt", "0.04", "--reboot", "0.01", "--drift", "60", "--acked",
            folder["acked.jsonl"]);

        var acknowledged = EventsFile.Read(folder["acked.jsonl"]).Select(line => line.Delivery.Event!).ToList();
        Assert.Equal(acknowledged.AsJson().Order(), hub.Stored().AsJson().Order());
        Assert.Contains(acknowledged.Where(each => each.Id.Seq == 1).CountBy(each => each.Id.Device), boots => boots.Value > 1);
        Assert.True(acknowledged.OfType<CircuitChanged>().Count() > Sim.Run(Sim.ShortLine, new(1)).Events.OfType<CircuitChanged>().Count());
    }

    public void Dispose() => folder.Dispose();

    private async Task<string[]> HubFlags(string via, string placeFlag, string place) => via switch
    {
        "http" => [],
        "serial" => ["--config", folder.Write("links.json", (await Sim.Command(["config", "--via", via, placeFlag, place])).Output)],
        _ => [$"--{via}", place],
    };

    private async Task Feed(string via, params string[] flags)
    {
        var (code, _, errors) = await Sim.Command(["feed", "--railway", folder["railway"], "--date", Sim.Date, "--via", via, .. flags]);
        Assert.True(code == 0, errors);
    }
}
