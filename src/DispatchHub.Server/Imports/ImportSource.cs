using System.CommandLine;
using DispatchHub.Formats.Imports;
using DispatchHub.Server.Commands;

namespace DispatchHub.Server.Imports;

/// <summary>What every subcommand of <c>import</c> shares: files in, a folder out, progress and a summary.</summary>
internal static class ImportSource
{
    public delegate Imported Reader(string[] paths, ParseResult parsed, ImportLog log);

    public static Command Reading(this Command command, Reader read)
    {
        var files = new Argument<string[]>("FILE") { Description = "The files. They may be gzipped.", Arity = ArgumentArity.OneOrMore };
        var folder = new Option<string>("--out") { Description = "Where to write the result.", HelpName = "DIR", Required = true };
        command.Add(files);
        command.Options.Insert(0, folder);
        command.SetAction(parsed =>
        {
            var (console, path) = (parsed.InvocationConfiguration, parsed.GetRequiredValue(folder));
            var isTerminal = console.Error == Console.Error && !Console.IsErrorRedirected;
            ImportLog log;
            Imported imported;
            using (var progress = new ProgressLine(console.Error, isTerminal, TimeProvider.System))
            {
                log = new ImportLog(progress.Report);
                imported = read(parsed.GetRequiredValue(files), parsed, log);
                imported.WriteTo(path);
            }

            Summarise(imported, log, path, console.Output);
            return ExitCode.Done;
        });
        return command;
    }

    private static void Summarise(Imported imported, ImportLog log, string folder, TextWriter output)
    {
        var railway = imported.Railway;
        var (railwayPath, eventsPath) = (Path.Combine(folder, Imported.RailwayName), Path.Combine(folder, Imported.EventsName));
        output.WriteLine($"{railwayPath}: {Counted(railway.Stations.Count, "station")}, {Counted(railway.Lines.Count, "line")}, " +
            $"{Counted(railway.Timetable.Count, "path")} of {railway.Timetable.Sum(path => path.Stops.Count):N0} rows");
        if (imported.Events is { } events)
            output.WriteLine($"{eventsPath}: {Counted(events.Count, "event")}");
        foreach (var note in log.Notes)
            output.WriteLine($"- {note}");
        output.WriteLine(imported.Source);
        output.WriteLine(imported.Events is null
            ? $"Next: dispatchhub serve --railway {railwayPath} --data {Path.Combine(folder, "data")} --open"
            : $"Next: dispatchhub replay --railway {railwayPath} --events {eventsPath} --out {Path.Combine(folder, "results")}");
    }

    private static string Counted(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
