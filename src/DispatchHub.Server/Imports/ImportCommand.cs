using System.CommandLine;
using DispatchHub.Formats;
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
    public Command Build() => new("import", "Turn another system's files into a railway folder and events.")
    {
        Digitraffic(), Gtfs(), RailMl(), Table(), NmeaImport.Build(),
    };

    private static Command Digitraffic() => new Command("digitraffic", "The Finnish railways' lists of trains and of stations (JSON).")
        .Reading((paths, _, log) => new DigitrafficImport(log).Read(paths));

    private static Command Gtfs()
    {
        var types = Text("--route-types", "LIST", "The route_type values to take, such as 0,2. Default: rail and metro.");
        var from = Text("--from", "DATE", "The first service date to take.");
        var to = Text("--to", "DATE", "The last service date to take.");
        return new Command("gtfs", "GTFS feeds, as zip files or folders.") { types, from, to }.Reading((paths, parsed, log) =>
        {
            var options = new GtfsOptions { RouteTypes = NumbersIn(parsed, types), From = DateIn(parsed, from), To = DateIn(parsed, to) };
            return options.To < options.From
                ? throw new BadInputException(to.Name, "The date is before --from. Swap them.")
                : new GtfsImport(options, log).Read(paths);
        });
    }

    private static Command RailMl()
    {
        var zone = ZoneOption();
        return new Command("railml", "railML 2.x timetables.") { zone }
            .Reading((paths, parsed, log) => new RailMlImport(ZoneIn(parsed, zone), log).Read(paths));
    }

    private static Command Table()
    {
        var zone = ZoneOption();
        var stations = Text("--stations", "FILE", "A table like stations.csv, for names and coordinates.");
        var columns = RunColumns.Known.Select(known => Text($"--{known.Name}", "COLUMN", $"The column of {known.Holds}.")).ToList();
        var command = new Command("table", "Tables of planned and actual times (CSV or XLSX).") { stations, zone };
        columns.ForEach(command.Add);
        return command.Reading((paths, parsed, log) =>
        {
            var headings = columns.Where(option => parsed.GetValue(option) is not null)
                .ToDictionary(option => option.Name.TrimStart('-'), option => parsed.GetValue(option)!);
            return new TableImport(new RunColumns(headings), ZoneIn(parsed, zone), log).Read(paths, parsed.GetValue(stations));
        });
    }

    private static Option<string> Text(string name, string value, string help) => new(name) { HelpName = value, Description = help };

    private static Option<string> ZoneOption() =>
        Text("--time-zone", "IANA", "The railway's time zone, where the source names none. Default: Europe/Kyiv.");

    private static DateTimeZone? ZoneIn(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } id ? Zones.Find(id) ?? throw new BadInputException(option.Name, Zones.WhyUnknown(id)) : null;

    private static LocalDate? DateIn(ParseResult parsed, Option<string> option) => parsed.GetValue(option) is { } text
        ? Written.Date(text) ?? throw new BadInputException(option.Name, Written.WhyNoDate(text))
        : null;

    private static int[] NumbersIn(ParseResult parsed, Option<string> option) => Array.ConvertAll(
        (parsed.GetValue(option) ?? "").Split([',', ' '], StringSplitOptions.RemoveEmptyEntries),
        text => int.TryParse(text, out var number)
            ? number
            : throw new BadInputException(option.Name, $"{text.Quoted()} is not a number. Write them like 0,2."));
}
