using System.CommandLine;
using System.Diagnostics;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Capacity;
using DispatchHub.Planning.Checks;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Paths;
using DispatchHub.Server.Commands;
using FirmwareSim;
using FirmwareSim.Generation;

namespace DispatchHub.Trials.Laying;

/// <summary><c>laying</c>: how fast and how full paths are laid, and whether laid plans can be run.</summary>
internal sealed class LayingTrial : ICliCommand
{
    private const int Stations = 30;

    private readonly Option<int> seeds = new("--seeds") { Description = "How many random lines.", DefaultValueFactory = _ => 50 };

    public Command Build()
    {
        var command = new Command("laying", "Time path laying, and check and simulate plans on random lines.") { seeds };
        command.SetAction(parsed =>
        {
            var output = parsed.InvocationConfiguration.Output;
            output.WriteLine($"60 pairs over {Stations} stations:");
            (string, Func<int, int>)[] kinds = [("double", _ => 2), ("mixed", i => i % 5 == 2 ? 1 : 2), ("single", _ => 1)];
            foreach (var (name, tracks) in kinds)
            {
                var (railway, started, cpu) = (Line(1, Stations, tracks), Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
                var laid = Lay(railway, new(Category.Passenger, 10), new(Category.Freight, 50)).Added.Count / 2;
                var (seconds, cpuSeconds) =
                    (Stopwatch.GetElapsedTime(started).TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds);
                output.WriteLine($"  {name} track: {laid} laid in {seconds:0.0} s ({cpuSeconds:0.0} s of processor time)");
            }

            var lines = Enumerable.Range(1, parsed.GetValue(seeds)).ToList();
            output.WriteLine($"Empty single track, least share of the formula's capacity: {lines.Min(Filled):P0}");
            var faults = lines.SelectMany(Faults).ToList();
            faults.ForEach(output.WriteLine);
            output.WriteLine($"Breaches and losses in plans on {lines.Count} random lines: {faults.Count}");
            return faults.Count == 0 ? ExitCode.Done : ExitCode.FaultsFound;
        });
        return command;
    }

    private static double Filled(int seed)
    {
        var railway = Line(seed, 2 + (seed % Stations), _ => 1);
        var capacity = AvailableCapacity.Of(new(railway), TrainRoute.Along(railway.Lines[0])!).Min(stretch => stretch.Pairs);
        return Lay(railway, new PathOrder(Category.Freight, capacity)).Added.Count / 2.0 / capacity;
    }

    private static IEnumerable<string> Faults(int seed)
    {
        var random = new Random(seed);
        var line = MadeUpRailway.Generate(seed, random.Next(3, 16), random.Next(0, 60));
        var before = int.IsEvenInteger(seed) ? line : line.WithTimetable([]);
        var plan = Lay(
            before,
            [.. Category.All.Select(kind => new PathOrder(kind, kind == Category.Freight ? random.Next(4, 50) : random.Next(1, 3)))]);
        var railway = before.WithTimetable([.. before.Timetable, .. plan.Added]);
        return GraphCheck.OfTimetable(new(railway)).Where(breach => !breach.IsAdvice).Select(breach => breach.Words(railway).English)
            .Concat(
                Simulation.Run(railway, new(2026, 5, 4), 2, SimulationOptions.Calm)
                    .Runs.SelectMany(run => run.Losses, (run, loss) => $"{run.Id} {loss}"))
            .Select(fault => $"  seed {seed}: {fault}");
    }

    private static Plan Lay(Railway railway, params PathOrder[] orders) =>
        TimetablePlanner.Lay(new(railway), TrainRoute.Along(railway.Lines[0])!, orders);

    /// <summary>An empty line with stretches of 5 to 14 km.</summary>
    private static Railway Line(int seed, int count, Func<int, int> mainTracks)
    {
        var (random, km) = (new Random(seed), 0);
        List<LineStation> stations =
            [.. Enumerable.Range(0, count).Select(i => new LineStation(new($"S{i}", $"S{i}"), km += random.Next(5, 15), mainTracks(i)))];
        return new(new("Trial", DateTimeZone.Utc), stations.ConvertAll(at => at.Station), [new("main", stations)], [], [], [], new([]));
    }
}
