using System.CommandLine;
using DispatchHub.Formats;
using DispatchHub.Formats.Imports;
using DispatchHub.Formats.Imports.Digitraffic;
using DispatchHub.Formats.Imports.Gtfs;
using DispatchHub.Formats.Imports.RailMl;
using DispatchHub.Formats.Imports.RunTables;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Commands;
using DispatchHub.Server.Field;

namespace DispatchHub.Server.Imports;

internal sealed class ImportCommand : ICliCommand
{
    private delegate Imported Importer(string[] paths, ParseResult parsed, ImportLog log);

    public Command Build() => new("import", "Turn another system's files into a railway folder and events.")
    {
        Source("digitraffic", "The Finnish railways' lists of trains and of stations (JSON).", [], (paths, _, log) => new DigitrafficImport(log).Read(paths)),
        Gtfs(),
        RailMl(),
        Table(),
        NmeaImport.Build(),
    };

    private static Command Gtfs()
    {
        var types = new Option<string>("--route-types") { Description = "The route_type values to take, such as 0,2. Default: rail and metro." };
        var from = new Option<string>("--from") { Description = "The first service date to take.", HelpName = "DATE" };
        var to = new Option<string>("--to") { Description = "The last service date to take.", HelpName = "DATE" };
        return Source("gtfs", "GTFS feeds, as zip files or folders.", [types, from, to], (paths, parsed, log) =>
        {
            var options = new GtfsOptions
            {
                RouteTypes = [.. (parsed.GetValue(types) ?? "").Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).Select(RouteType)],
                From = DateIn(parsed, from),
                To = DateIn(parsed, to),
            };
            return options.To < options.From
                ? throw new BadInputException(to.Name, "The date is before --from. Swap them.")
                : new GtfsImport(options, log).Read(paths);
        });

        int RouteType(string text) =>
            int.TryParse(text, out var type) ? type : throw new BadInputException(types.Name, $"{text.Quoted()} is not a number. Write them like 0,2.");
    }

    private static Command RailMl()
    {
        var zone = ZoneOption();
        return Source("railml", "railML 2.x timetables.", [zone], (paths, parsed, log) => new RailMlImport(ZoneIn(parsed, zone), log).Read(paths));
    }

    private static Command Table()
    {
        var zone = ZoneOption();
        var stations = new Option<string>("--stations") { Description = "A table like stations.csv, for names and coordinates.", HelpName = "FILE" };
        var columns = RunColumns.Known.ToDictionary(
            column => column.Name, column => new Option<string>($"--{column.Name}") { Description = $"The column of {column.Holds}.", HelpName = "COLUMN" });
        return Source("table", "Tables of planned and actual times (CSV or XLSX).", [.. columns.Values, stations, zone], (paths, parsed, log) =>
        {
            var named = columns.Where(column => parsed.GetValue(column.Value) is not null).ToDictionary(column => column.Key, column => parsed.GetValue(column.Value)!);
            return new TableImport(new RunColumns(named), ZoneIn(parsed, zone), log).Read(paths, parsed.GetValue(stations));
        });
    }

    private static Command Source(string name, string description, Option[] options, Importer import)
    {
        var files = new Argument<string[]>("FILE") { Description = "The files to read. They may be gzipped.", Arity = ArgumentArity.OneOrMore };
        var folder = new Option<string>("--out") { Description = "Where to write railway/ and events.jsonl.", HelpName = "DIR", Required = true };
        var command = new Command(name, description) { files, folder };
        Array.ForEach(options, command.Add);
        command.SetAction(parsed =>
        {
            var (console, path) = (parsed.InvocationConfiguration, parsed.GetRequiredValue(folder));
            ImportLog log;
            Imported imported;
            using (var progress = new ProgressLine(console.Error, console.Error == Console.Error && !Console.IsErrorRedirected, TimeProvider.System))
            {
                imported = import(parsed.GetRequiredValue(files), parsed, log = new ImportLog(progress.Report));
                imported.WriteTo(path);
            }

            Summarise(imported, log, path, console.Output);
            return ExitCode.Done;
        });
        return command;
    }

    private static void Summarise(Imported imported, ImportLog log, string folder, TextWriter output)
    {
        var (railway, railwayPath, eventsPath) = (imported.Railway, Path.Combine(folder, Imported.RailwayName), Path.Combine(folder, Imported.EventsName));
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

    private static Option<string> ZoneOption() =>
        new("--time-zone") { Description = "The railway's time zone, where the source has none. Default: Europe/Kyiv.", HelpName = "IANA" };

    private static DateTimeZone? ZoneIn(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } id ? Zones.Find(id) ?? throw new BadInputException(option.Name, Zones.WhyUnknown(id)) : null;

    private static LocalDate? DateIn(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text ? Written.Date(text) ?? throw new BadInputException(option.Name, Written.WhyNoDate(text)) : null;
}
