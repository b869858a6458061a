using DispatchHub.Core.Accounts;
using DispatchHub.Core.Railways;
using FirmwareSim;
using FirmwareSim.Generation;

namespace DispatchHub.Trials.Accuracy;

/// <summary>One seed's day: a made-up railway with a junction, a date, incidents and noise.</summary>
internal sealed class TrialDay(int seed, SimulationOptions devices)
{
    // A week apart, so that 50 seeds pass through both seasons' clocks.
    private readonly LocalDate date = new LocalDate(2026, 1, 5).PlusWeeks(seed % 52);
    private readonly Railway railway = MadeUpRailway.Generate(seed, stations: 10 + (seed % 4 * 3));
    private readonly SimulationOptions options = devices with { Seed = seed, Noise = true };

    public Score Score(Action<string> miss)
    {
        var outcome = Simulation.Run(railway, date, 1, options);
        var day = new ServiceDay(RailwayHistory.Of(railway), date);
        foreach (var sent in outcome.Events)
            day.Add(sent);
        return new Scorer(railway.Zone, text => miss($"seed {seed}: {text}")).Compare(outcome.Runs, day.Reckon().Runs);
    }

    public void Write(string folder) => CaseFolder.Write(railway, new Simulation(railway, date, 1, options), folder);
}
