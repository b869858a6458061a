using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;
using DispatchHub.Trials.Crashes;
using FirmwareSim.Tests.Support;

namespace FirmwareSim.Tests.Drills;

public sealed class CrashTests
{
    [Fact]
    public async Task Whatever_was_acknowledged_is_in_the_journal_once_after_kill_9()
    {
        using var folder = new ScratchFolder();

        var findings = await new CrashDrill(seed: 1, folder.Root).RunAsync(kills: 3, Sim.Cancellation);

        Assert.True(findings is { AreClean: true, Acknowledged: > 0 }, $"{findings}");
    }

    [Fact]
    public void The_witness_notices_an_event_that_is_lost_doubled_or_altered()
    {
        var sent = Sim.Run(Sim.ShortLine, SimulationOptions.Calm).Events.OfType<CircuitChanged>().Take(4).ToList();
        var witness = new Witness();
        witness.Saw(sent[..3]);

        RailEvent[] exported = [sent[1], sent[1], sent[2] with { Circuit = "other" }, sent[3]];

        Assert.Equal(
            new Findings(0, Acknowledged: 3, Lost: 1, Doubled: 1, Altered: 1), witness.Check(exported.Select(e => EventCodec.Deliver(e))));
    }
}
