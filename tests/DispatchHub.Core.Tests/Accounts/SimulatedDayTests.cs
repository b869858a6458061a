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
}
