using System.CommandLine;
using DispatchHub.Core.Railways;
using DispatchHub.Formats;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Forecasts;
using DispatchHub.Server.Ledgers;

namespace DispatchHub.Server.Replay;

internal sealed class ReplayCommand : ICliCommand
{
    private readonly Option<string> railway = CommonOptions.Railway();
    private readonly Option<string> events = CommonOptions.Path("--events", "FILE", "The events, in any order; it may be gzipped.");
    private readonly Option<string> output = CommonOptions.Path("--out", "DIR", "Where to write the results.");
    private readonly Option<bool> forecast = new("--forecast") { Description = "Also write the forecasts made at each departure." };

    public Command Build()
    {
        var command = new Command("replay", "Work out runs, delays and the daily report from a file of events.")
        {
            railway,
            events,
            output,
            forecast,
        };
        command.SetAction(Replay);
        return command;
    }

    private int Replay(ParseResult parsed)
    {
        var (file, folder, console) = (parsed.GetRequiredValue(events), parsed.GetRequiredValue(output), parsed.InvocationConfiguration);
        using var lines = new ReadAhead<EventLine>(EventsFile.Read(file));
        var history = RailwayHistory.Of(Load(parsed.GetRequiredValue(railway), file, folder));
        var (dates, runs, minutes, faults) = (0, 0, 0L, 0);
        using var replay = new ReplayRun(history, folder);
        replay.Read(lines.Items(), TimeProvider.System.Now());
        using var forecasts = parsed.GetValue(forecast) ? new ForecastsFile(history, folder) : null;
        replay.Write(day =>
        {
            forecasts?.Add(day);
            var ran = day.Account.Runs.Where(run => run.HasActualTime).ToList();
            (dates, runs) = (dates + Math.Sign(ran.Count), runs + ran.Count);
            minutes += ran.Sum(run => run.Losses.Sum(loss => (long)loss.Minutes));
            if (day.CoreFault is { } fault && faults++ == 0)
                console.Error.WriteLine(
                    $"{day.Account.Date.Iso()}: events that trip a fault in DispatchHub were set aside. Please report it.\n{fault}");
        });

        console.Output.WriteLine(
            $"Events: {replay.Events:N0}. Service dates: {dates:N0}. Runs with times: {runs:N0}. Minutes lost: {minutes:N0}.");
        if (replay.Rejected > 0)
            console.Output.WriteLine($"Not used: {replay.Rejected:N0}; rejected.csv says why.");
        console.Output.WriteLine($"The results are in {folder}");
        return ExitCode.Done;
    }

    /// <summary>Tells all that is wrong with the three arguments at once.</summary>
    private static Railway Load(string railwayFolder, string eventsFile, string outFolder)
    {
        var problems = new List<Problem>();
        if (!File.Exists(eventsFile))
            problems.Add(
                new(eventsFile, Directory.Exists(eventsFile) ? "This is a folder. Give the events file in it." : "There is no such file."));
        if (File.Exists(outFolder))
            problems.Add(new(outFolder, "This is a file. Give a folder as --out; a new one is made."));

        Railway? loaded = null;
        try
        {
            loaded = RailwayFolder.Load(railwayFolder);
        }
        catch (BadInputException bad)
        {
            problems.InsertRange(0, bad.Problems);
        }

        return problems.Count == 0 ? loaded! : throw new BadInputException(problems);
    }
}
