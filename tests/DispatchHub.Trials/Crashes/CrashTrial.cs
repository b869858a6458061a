using System.CommandLine;
using DispatchHub.Server.Commands;
using FirmwareSim.Commands;

namespace DispatchHub.Trials.Crashes;

/// <summary><c>crashes</c>: nothing acknowledged is lost, and nothing is stored twice, however the hub dies.</summary>
internal sealed class CrashTrial : ICliCommand
{
    /// <summary>A new journal after this many kills keeps the witness's memory bounded.</summary>
    private const int KillsPerJournal = 10;

    private readonly Option<int> kills = Flags.Number("--kills", 1, 100_000, "How many times to kill the hub.", 200);
    private readonly Option<int> seed = Flags.Number("--seed", 0, 1_000_000, "Chooses the railways and the moments.", 1);

    public Command Build()
    {
        var command = new Command("crashes", "kill -9 the hub under load, and check its journal against the acknowledgements.")
        {
            kills, seed,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (output, total) = (parsed.InvocationConfiguration.Output, default(Findings));
        while (parsed.GetValue(kills) - total.Kills is > 0 and var left)
        {
            var folder = Directory.CreateTempSubdirectory("dispatchhub-drill-");
            total += await new CrashDrill(parsed.GetValue(seed) + total.Kills, folder.FullName)
                .RunAsync(Math.Min(left, KillsPerJournal), cancellation);
            await output.WriteLineAsync(
                $"{total.Kills} kills: {total.Acknowledged:N0} acknowledged, "
                + $"{total.Lost} lost, {total.Doubled} doubled, {total.Altered} altered");
            if (!total.AreClean)
            {
                await output.WriteLineAsync($"The journal is kept in {folder.FullName}.");
                return ExitCode.FaultsFound;
            }

            folder.Delete(recursive: true);
        }

        return ExitCode.Done;
    }
}
