using FirmwareSim;
using FirmwareSim.Generation;

namespace DispatchHub.Core.Tests.Accounts;

public sealed class SimulatedDayTests
{
    [Theory]
    [InlineData(1, true, true)]
    [InlineData(2, true, false)]
    [InlineData(3, false, false)]
    public void Order_and_repeats_change_nothing_on_a_noisy_day_with_a_junction(int seed, bool circuits, bool describers)
    {
        var railway = MadeUpRailway.Generate(seed, stations: 10);
        var day = Simulation.Run(railway, Date, 1, new() { Seed = seed, Noise = true, Circuits = circuits, Describers = describers });

        var account = AnyOrder.Reckon(RailwayHistory.Of(railway), Date, [.. day.Events.Where(e => e.Time < At("12:00"))], rounds: 2);

        Assert.Contains(account.Runs, run => run.Losses.Count > 0);
    }

    [Theory]
    [InlineData(4, true, true, false)]
    [InlineData(5, true, false, false)]
    [InlineData(6, true, true, true)]
    [InlineData(7, false, false, false)]
    public void The_live_account_is_at_every_moment_that_of_a_replay(int seed, bool circuits, bool describers, bool gps)
    {
        var railway = MadeUpRailway.Generate(seed, stations: 10);
        var options = new SimulationOptions(seed) { Incidents = 3, Noise = true, Circuits = circuits, Describers = describers, Gps = gps };
        var morning = Simulation.Run(railway, Date, 1, options).Events.Where(e => e.Time < At("12:00"));

        var account = AnyOrder.Follow(RailwayHistory.Of(railway), Date, [.. morning], checks: 25);

        Assert.Contains(account.Runs, run => run.Losses.Any(loss => loss.IsKnockOn));
    }
}
