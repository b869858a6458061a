using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Facilities;

/// <summary>The optional files and columns of a railway folder that the norms draw on.</summary>
internal sealed class FacilityFiles(RailwayFiles files, KnownNames stations, IReadOnlyList<Line> lines, Problems problems)
{
    private const int MostWagons = 100_000;

    private static readonly Column From = new("from", "від", "зі станції") { Required = true };
    private static readonly Column To = new("to", "до", "до станції") { Required = true };
    private static readonly Column Minutes = new("minutes", "хвилини", "хвилин", "хв", "min") { Required = true };
    private static readonly Column Start = new("start", "початок") { Required = true };
    private static readonly Column End = new("end", "кінець") { Required = true };
    private static readonly Column OpenTracks = new("open_tracks", "відкриті колії");
    private static readonly Column Direction = new("direction", "напрямок") { Required = true };
    private static readonly Column Unloaded = new("unloaded", "вивантаження");
    private static readonly Column Loaded = new("loaded", "навантаження");
    private static readonly Column EmptiesIn = new("empties_in", "порожні прибуття");
    private static readonly Column EmptiesOut = new("empties_out", "порожні відправлення");
    private static readonly Column[] WindowColumns = [From, To, Start, End, TimetableFile.Days, OpenTracks];
    private static readonly Column[] FlowColumns = [TimetableFile.Station, Direction, Unloaded, Loaded, EmptiesIn, EmptiesOut];

    public static byte[] Write(IEnumerable<PlannedWindow> windows) => CsvSheet.Write(
        WindowColumns,
        windows.Select(window => new object?[]
        {
            window.From, window.To, Clock(window.Start), Clock(window.End), DaysCell.Write(window.Days), window.OneTrackOpen ? 1 : 0,
        }));

    public static Category? CategoryIn(Row row)
    {
        var category = Categories.Find(row[TimetableFile.Kind]);
        if (category is null)
            row.Fault(TimetableFile.Kind, Categories.WhyUnknown(row[TimetableFile.Kind]));
        return category;
    }

    public RailwayFacilities Read() => new()
    {
        Values = new ParameterTables(files, problems).Read(stations, lines),
        RunningTimes = MinutesBy<(string, string, Category)>(
            Rows("running-times", From, To, TimetableFile.Kind, Minutes),
            least: 0.1,
            row => (Ends(row, neighbours: true), CategoryIn(row)) is (var (from, to), { } category) ? (from, to, category) : null),
        Dwells = MinutesBy<(string, Category)>(
            Rows("dwells", TimetableFile.Station, TimetableFile.Kind, Minutes),
            least: 0,
            row => (StationIn(row, TimetableFile.Station), CategoryIn(row)) is ({ } station, { } category) ? (station, category) : null),
        Windows = [.. Rows("windows", WindowColumns).Select(WindowIn).OfType<PlannedWindow>()],
        WagonFlows = [.. Rows("wagon-flows", FlowColumns).Select(FlowIn).OfType<WagonFlow>()],
    };

    private static string Clock(LocalTime time) => Written.Clock(Duration.FromNanoseconds(time.NanosecondOfDay));

    private static LocalTime? TimeIn(Row row, Column column) =>
        row.Clock(column) is { } time ? LocalTime.Midnight.PlusTicks(time.BclCompatibleTicks) : null;

    private static Dictionary<TKey, double> MinutesBy<TKey>(IEnumerable<Row> rows, double least, Func<Row, TKey?> keyOf)
        where TKey : struct
    {
        Dictionary<TKey, double> found = [];
        foreach (var row in rows)
        {
            row.Require(Minutes);
            if ((keyOf(row), row.Number(Minutes, least, 720)) is ({ } key, { } minutes) && !found.TryAdd(key, minutes)
                && found[key] != minutes)
                row.Fault(Minutes, "An earlier row gives another time for this place and category. Keep one of them.");
        }

        return found;
    }

    private IEnumerable<Row> Rows(string table, params Column[] columns) => files.Table(table, columns, problems)?.Rows ?? [];

    private string? StationIn(Row row, Column column)
    {
        row.Require(column);
        return row.Reference(column, stations);
    }

    private (string From, string To)? Ends(Row row, bool neighbours)
    {
        if ((StationIn(row, From), StationIn(row, To)) is not ({ } from, { } to) || stations.Incomplete)
            return null;

        var apart = lines.Select(line => line.Stations.Index().Where(at => at.Item.Code == from || at.Item.Code == to).ToList())
            .Min(found => found is [var one, var other] ? other.Index - one.Index : (int?)null);
        if (apart is null)
            row.Fault(To, $"No line leads from {from.Quoted()} to {to.Quoted()}. Name two stations of one line.");
        else if (neighbours && apart > 1)
            row.Fault(To, $"{from.Quoted()} and {to.Quoted()} are not neighbours. Give a row for each stretch between them.");
        return (from, to);
    }

    private PlannedWindow? WindowIn(Row row)
    {
        row.Require(Start, End);
        var (start, end, open) = (TimeIn(row, Start), TimeIn(row, End), row.Whole(OpenTracks, 0, 1));
        var (ends, when) = (Ends(row, neighbours: false), DaysCell.Read(row, TimetableFile.Days));
        return (ends, start, end, when) is (var (from, to), { } opens, { } closes, { } days)
            ? new(from, to, opens, closes, days, open == 1)
            : null;
    }

    private WagonFlow? FlowIn(Row row)
    {
        int Wagons(Column column) => row.Whole(column, 0, MostWagons) ?? 0;
        bool? odd = Column.Key(row[Direction]) switch { "odd" or "непарний" => true, "even" or "парний" => false, _ => null };
        if (odd is null)
            row.Fault(Direction, $"{row[Direction].Quoted()} is not a direction. Write odd (towards the higher km) or even.");
        var station = StationIn(row, TimetableFile.Station);
        var flow = new WagonFlow(station ?? "", odd == true, Wagons(Unloaded), Wagons(Loaded), Wagons(EmptiesIn), Wagons(EmptiesOut));
        return row.HasFaults ? null : flow;
    }
}
