using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Formats.Network;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Folders;

/// <summary><c>timetable.csv</c>: a block of rows for each path.</summary>
internal static class TimetableFile
{
    public static readonly Column Train = new("train", "поїзд", "потяг", "номер поїзда", "№ поїзда", "номер", "train number", "train no")
    {
        Required = true,
    };
    public static readonly Column Kind = new("category", "категорія", "категорія поїзда", "вид", "тип") { Required = true };
    public static readonly Column Station = new("station", "станція", "код станції", "роздільний пункт", "station code")
    {
        Required = true,
    };
    public static readonly Column Arrival = new("arrival", "прибуття", "час прибуття", "приб.", "arrival time", "arr") { Required = true };
    public static readonly Column Departure = new("departure", "відправлення", "час відправлення", "відпр.", "departure time", "dep")
    {
        Required = true,
    };
    public static readonly Column Days = new("days", "дні", "дні курсування", "дати", "періодичність");
    public static readonly Column[] Columns = [Train, Kind, Station, Arrival, Departure, Days];

    /// <summary>The paths that have no faults.</summary>
    public static IReadOnlyList<TrainPath> Read(Table? table, KnownNames stations)
    {
        List<TrainPath> paths = [];
        Dictionary<string, RunningDays> calendars = [];
        var numbers = new NumberDiary<long>();
        foreach (var block in Blocks(table?.Rows ?? []))
        {
            if (PathOf(block, stations, calendars) is not { } path)
                continue;

            if (numbers.Book(path, block[0].Index) is var (row, day))
            {
                block[0].Fault(Train, $"Train {path.Train.Quoted()} already runs {day}, from row {row}. " +
                    "Give one of them another number or other days; if they are one train, keep its rows together.");
            }

            paths.Add(path);
        }

        return paths;
    }

    public static byte[] Write(IEnumerable<TrainPath> paths) => CsvSheet.Write(
        Columns,
        paths.SelectMany(path => path.Stops.Select((stop, at) => new object?[]
        {
            path.Train, path.Category.Id, stop.Station, Clock(stop, Sides.Arrival), Clock(stop, Sides.Departure),
            at == 0 ? DaysCell.Write(path.Days) : null,
        })));

    private static string? Clock(PathStop stop, Sides side) => (side == Sides.Arrival ? stop.Arrival : stop.Departure) is { } time
        ? Written.Clock(time) + (stop.InRepeatedHour.HasFlag(side) ? "B" : "")
        : null;

    private static PathStop StopIn(Row row, KnownNames stations)
    {
        row.Require(Station);
        return new PathStop(row.Reference(Station, stations) ?? "", row.Clock(Arrival), row.Clock(Departure))
        {
            InRepeatedHour = (row[Arrival] is [.., 'B'] ? Sides.Arrival : 0) | (row[Departure] is [.., 'B'] ? Sides.Departure : 0),
        };
    }

    private static IEnumerable<List<Row>> Blocks(IEnumerable<Row> rows)
    {
        List<Row> block = [];
        foreach (var row in rows)
        {
            if (block.Count > 0 && StartsAnother(block, row))
            {
                yield return block;
                block = [];
            }

            block.Add(row);
        }

        if (block.Count > 0)
            yield return block;
    }

    /// <summary>People leave the number out below a train's first row, or copy its days down every row.</summary>
    private static bool StartsAnother(List<Row> block, Row row)
    {
        var (first, last) = (block[0], block[^1]);
        var ended = block.Count > 1 && last[Arrival] is not "" && last[Departure] is "";
        return (row[Train] is not "" && row[Train] != first[Train] && Written.Label(row[Train]) != Written.Label(first[Train]))
            || (row[Days] is not "" && row[Days] != last[Days])
            || (ended && row[Train] is not "" && row[Arrival] is "" && row[Departure] is not "");
    }

    private static TrainPath? PathOf(List<Row> block, KnownNames stations, Dictionary<string, RunningDays> calendars)
    {
        var first = block[0];
        first.Require(Train, Kind);
        var (train, category) = (first.Label(Train), CategoryIn(first));

        // Hundreds of trains share one long list of dates.
        if (!calendars.TryGetValue(first[Days], out var days) && (days = DaysCell.Read(first, Days)) is not null)
            calendars[first[Days]] = days;

        List<PathStop> stops = [];
        foreach (var row in block)
        {
            stops.Add(StopIn(row, stations));
            if (row[Kind] != first[Kind] && CategoryIn(row) is { } other && category is not null && other != category)
                row.Fault(
                    Kind, $"The train is {category} in row {first.Index}. Keep to one category, or give this train a number of its own.");
        }

        if (block.Count < 2)
            first.Fault(Train, $"Train {first[Train].Quoted()} has only this row here. Give it two stations or more, in rows together.");
        else
            CheckTimes(block, stops);
        return train is null || category is null || days is null || block.Exists(row => row.HasFaults)
            ? null
            : new(train, category, days, stops);
    }

    private static void CheckTimes(List<Row> block, List<PathStop> stops)
    {
        if (stops[0] is { Arrival: null, Departure: null } && !block[0].HasFaults)
            block[0].Fault(Departure, "A train's first row has no time. Give its departure.");
        if (stops[^1] is { Arrival: null, Departure: null } && !block[^1].HasFaults)
            block[^1].Fault(Arrival, "A train's last row has no time. Give its arrival.");

        // Each time that is earlier than the one before it adds a day.
        var late = PathTimes.Unrolled(stops).TakeWhile(stop => !((stop.Departure ?? stop.Arrival)?.Days >= Limits.RunDays)).Count();
        if (late < block.Count)
            block[late].Fault(null, $"By here the run has lasted {Limits.RunDays} days. Put its rows in running order.");
    }

    private static Category? CategoryIn(Row row)
    {
        var category = Categories.Find(row[Kind]);
        if (category is null && row[Kind] is not "")
            row.Fault(Kind, Categories.WhyUnknown(row[Kind]));
        return category;
    }
}
