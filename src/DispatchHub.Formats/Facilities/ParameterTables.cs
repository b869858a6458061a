using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Facilities;

/// <summary>
/// Parameters: for the whole railway in <c>norms.csv</c>, and as columns of <c>stations.csv</c> and <c>categories.csv</c>.
/// </summary>
internal sealed class ParameterTables(RailwayFiles files, Problems problems)
{
    private static readonly Column Name = new("norm", "норма", "норматив", "name", "parameter") { Required = true };
    private static readonly Column Value = new("value", "значення") { Required = true };
    private static readonly Dictionary<Parameter, Column> Columns = Parameters.All.ToDictionary(each => each, each => new Column(each.Id));

    private readonly Dictionary<(string, string), double> values = [];

    public IReadOnlyDictionary<(string Parameter, string Place), double> Read(KnownNames stations, IReadOnlyList<Line> lines)
    {
        ReadNorms();
        ReadCategories();
        ReadStations(stations, lines);
        return values;
    }

    private static IEnumerable<Parameter> For(params ParameterScope[] scopes) => Parameters.All.Where(each => scopes.Contains(each.Scope));

    private void ReadNorms()
    {
        var names = Parameters.All.Select(each => each.Id);
        foreach (var row in files.Table("norms", [Name, Value], problems)?.Rows ?? [])
        {
            row.Require(Name);
            if (Parameters.All.FirstOrDefault(each => Column.Key(each.Id) == Column.Key(row[Name])) is { } parameter)
                Take(row, Value, parameter, RailwayFacilities.Everywhere);
            else if (row[Name] is not "")
                row.Fault(Name, $"{row[Name].Quoted()} is not a norm.{Suggestion.For(row[Name], names, "See docs/planning.md.")}");
        }
    }

    private void ReadCategories()
    {
        Column[] columns = [TimetableFile.Kind, .. For(ParameterScope.Category).Select(parameter => Columns[parameter])];
        foreach (var row in files.Table("categories", columns, problems)?.Rows ?? [])
        {
            if (FacilityFiles.CategoryIn(row) is not { } category)
                continue;
            foreach (var parameter in For(ParameterScope.Category))
                Take(row, Columns[parameter], parameter, category.Id);
        }
    }

    private void ReadStations(KnownNames stations, IReadOnlyList<Line> lines)
    {
        // The table's own faults are listed when its stations are read, so only those of the norms' columns are passed on.
        var found = new Problems();
        var parameters = For(ParameterScope.Station, ParameterScope.Stretch).ToList();
        Column[] columns = [.. StationsFile.Columns, .. parameters.Select(each => Columns[each])];
        foreach (var row in files.Table("stations", columns, found)?.Rows ?? [])
        {
            if (stations.Find(row[StationsFile.Code]) is not { } code)
                continue;

            var on = lines.Where(
                line => row[StationsFile.Line] is var id && (id is "" || line.Id.Equals(id, StringComparison.OrdinalIgnoreCase)));
            foreach (var parameter in parameters)
            {
                var places = parameter.Scope == ParameterScope.Station
                    ? [code]
                    : on.Select(line => RailwayFacilities.StretchAbove(code, line.Id));
                Take(row, Columns[parameter], parameter, places);
            }
        }

        foreach (var problem in found.All.Where(problem => parameters.Exists(parameter => parameter.Id == problem.Column)))
            problems.Add(problem);
    }

    private void Take(Row row, Column column, Parameter parameter, params IEnumerable<string> places)
    {
        if (ValueIn(row, column, parameter) is not { } value)
            return;
        if (places.Any(place => !values.TryAdd((parameter.Id, place), value) && values[(parameter.Id, place)] != value))
            row.Fault(column, $"An earlier row gives another {parameter.Id}. Keep one of them.");
    }

    private static double? ValueIn(Row row, Column column, Parameter parameter)
    {
        if (parameter.Words.Count == 0)
            return parameter.IsCount
                ? row.Whole(column, (int)parameter.Least, (int)parameter.Most)
                : row.Number(column, parameter.Least, parameter.Most);

        var index = parameter.Words.Select(Column.Key).ToList().IndexOf(Column.Key(row[column]));
        if (index < 0 && row[column] is not "")
            row.Fault(column, $"{row[column].Quoted()} is not known here. Write one of: {string.Join(", ", parameter.Words)}.");
        return index < 0 ? null : index;
    }
}
