using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Tables;

namespace DispatchHub.Formats.Imports.RunTables;

/// <summary>The columns of a table of runs. Each goes by the heading that the user names, or else by its usual ones.</summary>
/// <param name="headings">The user's headings, by the names in <see cref="Known"/>.</param>
internal sealed class RunColumns(IReadOnlyDictionary<string, string> headings)
{
    /// <summary>The usual headings include those of <c>runs.csv</c>.</summary>
    public static readonly (string Name, string Holds, string[] Usual)[] Known =
    [
        ("train", "the train's number", ["поїзд", "потяг", "номер поїзда", "№ поїзда", "train number"]),
        ("station", "the station's code or name", ["станція", "код станції"]),
        ("date", "the date on which the run begins", ["дата"]),
        ("planned-arrival", "the planned arrival",
            ["прибуття за графіком", "планове прибуття", "scheduled arrival", "arrival", "прибуття"]),
        ("actual-arrival", "the actual arrival", ["прибуття фактичне", "фактичне прибуття"]),
        ("planned-departure", "the planned departure",
            ["відправлення за графіком", "планове відправлення", "scheduled departure", "departure", "відправлення"]),
        ("actual-departure", "the actual departure", ["відправлення фактичне", "фактичне відправлення"]),
        ("planned", "the planned time, where each row has one time",
            ["за графіком", "план", "planned time", "scheduled", "scheduled time"]),
        ("actual", "the actual time, where each row has one time", ["фактично", "факт", "actual time"]),
        ("kind", "whether that time is an arrival, a departure or a pass", ["подія", "операція"]),
        ("category", "the train's category", ["категорія", "train category"]),
        ("track", "the station track", ["колія", "platform"]),
        ("cancelled", "whether the row is cancelled", ["скасовано"]),
    ];

    private readonly Dictionary<string, Column> columns = Known.ToDictionary(
        known => known.Name,
        known => headings.TryGetValue(known.Name, out var heading)
            ? new Column(heading) { Required = true }
            : new Column(known.Name, known.Usual));

    public IReadOnlyList<Column> All => [.. columns.Values, StationsFile.Lat, StationsFile.Lon];

    public Column this[string name] => columns[name];

    /// <summary>The options that the user has yet to give for this table.</summary>
    public IEnumerable<string> Lacking(Table table)
    {
        if (!table.Has(this["train"]))
            yield return "--train";
        if (!table.Has(this["station"]))
            yield return "--station";
        if (!table.Has(this["planned"]) && !table.Has(this["planned-arrival"]) && !table.Has(this["planned-departure"]))
            yield return "--planned (or --planned-arrival and --planned-departure)";
    }
}
