using DispatchHub.Core.Railways;
using DispatchHub.Formats.Facilities;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Folders;

/// <summary>The railway folder, in and out.</summary>
internal static class RailwayFolder
{
    public static Railway Load(string folder) => Load(RailwayFiles.Read(folder));

    /// <summary>Gives a railway whose every reference resolves, or throws <see cref="BadInputException"/> with all that is wrong.</summary>
    public static Railway Load(RailwayFiles files)
    {
        var problems = new Problems();
        var settings = SettingsFile.Read(files.Find(SettingsFile.Name), problems);
        var stations = new StationsFile(Required("stations", StationsFile.Columns));
        var timetable = TimetableFile.Read(Required("timetable", TimetableFile.Columns), stations.Codes);
        var lines = stations.Lines(timetable);

        var lineIds = new KnownNames($"the lines of {stations.File}", lines.Select(line => line.Id).Concat(stations.LineIds))
        {
            Incomplete = stations.Codes.Incomplete,
        };
        var circuits = new CircuitsFile(Optional("circuits", CircuitsFile.Columns), lineIds, stations.Codes);
        var signals = SignalsFile.Read(Optional("signals", SignalsFile.Columns), circuits);
        var shapes = GeometryFile.Read(Optional("geometry", GeometryFile.Columns), lineIds);
        var causes = Optional("causes", CausesFile.Columns) is { } own
            ? new CauseTable(CausesFile.Read(own), BuiltInCauses.Table)
            : BuiltInCauses.Table;
        var facilities = new FacilityFiles(files, stations.Codes, lines, problems).Read();

        problems.ThrowIfAny();
        return new Railway(
            settings!, stations.All, [.. lines.Select(line => line with { Shape = [.. shapes[line.Id]] })],
            timetable, circuits.All, signals, causes)
        {
            Facilities = facilities,
        };

        Table? Optional(string name, IReadOnlyList<Column> columns) => files.Table(name, columns, problems);

        Table? Required(string name, IReadOnlyList<Column> columns)
        {
            var table = Optional(name, columns);
            if (table is null)
            {
                var wayOut = Suggestion.Closest($"{name}.csv", files.Contents.Keys) is { } near
                    ? $"If it is {near.Quoted()}, rename that."
                    : $"Add it, as CSV or XLSX, with the columns {string.Join(", ", columns.Select(column => column.Name))}.";
                problems.Add($"{name}.csv", $"The file is missing. {wayOut}");
            }

            return table;
        }
    }

    /// <param name="source">Whose data this is, to be kept in <c>railway.json</c>.</param>
    public static void Write(Railway railway, string folder, string? source = null) => ToFiles(railway, source).WriteTo(folder);

    public static RailwayFiles ToFiles(Railway railway, string? source = null)
    {
        var files = new Dictionary<string, byte[]>
        {
            [SettingsFile.Name] = SettingsFile.Write(railway.Settings, source),
            ["stations.csv"] = StationsFile.Write(railway),
            ["timetable.csv"] = TimetableFile.Write(railway.Timetable),
        };
        if (railway.Circuits.Count > 0)
            files["circuits.csv"] = CircuitsFile.Write(railway.Circuits);
        if (railway.Signals.Count > 0)
            files["signals.csv"] = SignalsFile.Write(railway.Signals);
        if (railway.Lines.Any(line => line.Shape.Count > 0))
            files["geometry.csv"] = GeometryFile.Write(railway.Lines);
        if (!railway.Causes.IsBuiltIn)
            files["causes.csv"] = CausesFile.Write(railway.Causes.All);
        return new RailwayFiles(files);
    }
}
