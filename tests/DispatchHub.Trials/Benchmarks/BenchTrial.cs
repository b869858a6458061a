using System.CommandLine;
using System.Runtime.InteropServices;
using DispatchHub.Server.Commands;

namespace DispatchHub.Trials.Benchmarks;

/// <summary><c>bench</c>: the real executable beside a yardstick on the same machine, so that the ratios hold on another.</summary>
internal sealed class BenchTrial : ICliCommand
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private static readonly OrderedDictionary<string, Func<Workshop, IAsyncEnumerable<Figure>>> Benchmarks = new()
    {
        ["intake"] = shop => new IntakeBench(shop).RunAsync(),
        ["replay"] = shop => new ReplayBench(shop).BesideParsingAsync(),
        ["scaling"] = shop => new ReplayBench(shop).TenfoldAsync(),
        ["display"] = shop => new DisplayBench(shop).RunAsync(),
        ["journal"] = shop => new JournalBench(shop).RunAsync(),
        ["memory"] = shop => new MemoryBench(shop).RunAsync(),
    };

    private readonly Argument<string[]> picked = new Argument<string[]>("benchmarks") { Description = "Which to run. Default: all." }
        .AcceptOnlyFromAmong([.. Benchmarks.Keys]);

    public Command Build()
    {
        var command = new Command("bench", "Measure speed, memory and disk, and compare them with the targets.") { picked };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (output, missed) = (parsed.InvocationConfiguration.Output, false);
        await output.WriteLineAsync(
            $"{Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}");
#if DEBUG
        await output.WriteLineAsync("This is a Debug build, so its figures mean little. Run it with -c Release.");
#endif
        var network = new Lazy<Network>(() => new Network(SystemClock.Instance.GetCurrentInstant()));
        foreach (var name in parsed.GetValue(picked) is [_, ..] names ? names.AsEnumerable() : Benchmarks.Keys)
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            limit.CancelAfter(Patience);
            using var shop = new Workshop(network, limit.Token);
            await output.WriteLineAsync($"\n{name}");
            await foreach (var figure in Benchmarks[name](shop))
            {
                await output.WriteLineAsync(figure.ToString());
                missed |= figure.IsMissed;
            }
        }

        return missed ? ExitCode.FaultsFound : ExitCode.Done;
    }
}
