using System.Diagnostics;
using DispatchHub.Formats.Events;
using FirmwareSim;
using FirmwareSim.Generation;

namespace DispatchHub.Trials.Benchmarks;

/// <summary><c>replay</c> as a user runs it: a new process each time, from its start to its last file.</summary>
internal sealed class ReplayBench(Workshop shop)
{
    private const int Million = 1_000_000;

    /// <summary>Three lines. The smaller run must be long enough that starting the process is not most of it.</summary>
    private const int Stations = 36;
    private const int Trains = 216;
    private const int Days = 5;

    private static readonly LocalDate FirstDay = new(2025, 5, 5);

    public async IAsyncEnumerable<Figure> BesideParsingAsync()
    {
        var folder = Directory.CreateDirectory(shop["million"]).FullName;
        shop.Write(shop.Network.Railway, "million/railway");
        EventsFile.Write(EventsIn(folder), shop.Network.Events.Take(Million), shop.Network.Railway.Zone);
        var costs = await Cost.SideBySideAsync(() => ReplayAsync(folder), () => ParseAsync(EventsIn(folder)));
        var (replay, parse) = (costs[0].Milliseconds, costs[1].Milliseconds);
        yield return Figure.Ratio("A million events, beside a bare parse", replay, parse, "ms") with { AtMost = 4 };
    }

    public async IAsyncEnumerable<Figure> TenfoldAsync()
    {
        var (small, longer, wider) = (Simulate("small", 1, Days), Simulate("longer", 1, 10 * Days), Simulate("wider", 10, Days));
        var costs = await Cost.SideBySideAsync(
            () => ReplayAsync(small.Folder), () => ReplayAsync(longer.Folder), () => ReplayAsync(wider.Folder));
        Figure Time(string name, Cost cost, int events) =>
            Figure.Ratio(name, cost.Milliseconds, costs[0].Milliseconds, $"ms, for {events:N0} and {small.Events:N0} events");
        yield return Time("Ten times the days: time", costs[1], longer.Events) with { AtMost = 12 };
        yield return Figure.Ratio("Ten times the days: memory", costs[1].Megabytes, costs[0].Megabytes, "MB") with { AtMost = 2 };
        yield return Time("Ten times the lines: time", costs[2], wider.Events) with { AtMost = 12 };
    }

    private static string EventsIn(string folder) => Path.Combine(folder, "events.jsonl");

    private (string Folder, int Events) Simulate(string name, int scale, int days)
    {
        var railway = MadeUpRailway.Generate(seed: 1, Stations * scale, Trains * scale);
        return (shop[name], CaseFolder.Write(railway, new Simulation(railway, FirstDay, days, new SimulationOptions()), shop[name]).Events);
    }

    private async Task<Cost> ReplayAsync(string folder)
    {
        var (started, memory) = (Stopwatch.GetTimestamp(), 0L);
        using var replay = new HubExecutable(
            "replay", "--railway", Path.Combine(folder, "railway"), "--events", EventsIn(folder), "--out", shop["out"]);
        var ending = replay.SucceedsAsync(shop.Cancellation);

        // The system forgets a process's peak when it ends.
        while (await Task.WhenAny(ending, Task.Delay(50)) != ending)
            memory = Math.Max(memory, replay.PeakMemory);
        await ending;
        return new(Stopwatch.GetElapsedTime(started), memory);
    }

    private async Task<Cost> ParseAsync(string file)
    {
        var started = Stopwatch.GetTimestamp();
        using var parse = Process.Start("dotnet", [typeof(BareParse).Assembly.Location, BareParse.Name, file]);
        await parse.WaitForExitAsync(shop.Cancellation);
        return parse.ExitCode == 0
            ? new(Stopwatch.GetElapsedTime(started), 0)
            : throw new InvalidOperationException("The bare parse failed.");
    }
}
