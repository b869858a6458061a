using System.CommandLine;
using DispatchHub.Formats;
using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Text;
using FirmwareSim.Generation;

namespace FirmwareSim.Commands;

/// <summary>The commands that need no hub.</summary>
internal static class FileCommands
{
    public static Command Generate()
    {
        var seed = Flags.Number("--seed", 0, int.MaxValue, "The same seed gives the same railway.", 1);
        var stations = Flags.Number("--stations", 2, 5000, "From 8 there is a junction.", MadeUpRailway.DefaultStations);
        var trains = Flags.Number(
            "--trains", 1, 50_000, "Trains a day, as far as the lines can take them. By default, 8 for each station.");
        var output = Out("The railway folder to write.");
        var command = new Command("generate", "Make up a railway, with circuits, signals and a timetable.")
        {
            seed, stations, trains, output,
        };
        command.SetAction(parsed =>
        {
            var folder = parsed.GetRequiredValue(output);
            if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
                throw new BadInputException(folder, "It is not empty. Give --out a new folder, so that no railway is overwritten.");
            var railway = MadeUpRailway.Generate(
                parsed.GetValue(seed), parsed.GetValue(stations), parsed.GetValue(trains) is > 0 and var n ? n : null);
            RailwayFolder.Write(railway, folder);
            var size = $"{railway.Stations.Count:N0} stations and {railway.Timetable.Count:N0} trains a day";
            parsed.InvocationConfiguration.Output.WriteLine($"{railway.Settings.Name}: {size}, in {folder}");
        });
        return command;
    }

    public static Command Run(TimeProvider time)
    {
        var (scenario, output) = (new ScenarioFlags(), Out("Where events.jsonl and the truth go."));
        Command command = new("run", "Simulate days, and write their events and their truth to files.") { output };
        foreach (var flag in scenario.All)
            command.Add(flag);
        command.SetAction(parsed =>
        {
            var (railway, days, folder) = (scenario.Railway(parsed), scenario.Days(parsed), parsed.GetRequiredValue(output));
            var first = scenario.FirstDay(
                parsed, railway, railway.Settings.DateOf(Instant.FromDateTimeOffset(time.GetUtcNow())).PlusDays(-days - 1));
            var (events, runs) = CaseFolder.WriteDays(new Simulation(railway, first, days, scenario.Options(parsed)), railway.Zone, folder);
            parsed.InvocationConfiguration.Output.WriteLine($"{runs:N0} runs from {first.Iso()} and their {events:N0} events, in {folder}");
        });
        return command;
    }

    private static Option<string> Out(string description) => new("--out") { HelpName = "DIR", Description = description, Required = true };
}
