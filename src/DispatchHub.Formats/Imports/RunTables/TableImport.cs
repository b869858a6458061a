using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Imports.Digitraffic;
using DispatchHub.Formats.Imports.Records;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Imports.RunTables;

/// <summary>A table of planned and actual times, with a row for each call or for each time.</summary>
internal sealed class TableImport(RunColumns columns, DateTimeZone? zone, ImportLog log)
{
    /// <summary>With no column of dates, such a gap in a number's planned times begins another run.</summary>
    private static readonly Duration LongestGap = Duration.FromHours(8);

    private readonly RailwayDraft draft = new(log);
    private readonly OrderedDictionary<(string Train, LocalDate? Date), Group> groups = [];

    private DateTimeZone Zone => zone ??= log.AssumeZone();

    /// <param name="stationsPath">A table like <c>stations.csv</c>, for names and coordinates.</param>
    public Imported Read(IReadOnlyList<string> paths, string? stationsPath = null)
    {
        if (stationsPath is not null)
        {
            var table = new Table(stationsPath, log.ReadAll(stationsPath), StationsFile.Columns, log.Problems);
            foreach (var station in new StationsFile(table).All)
                draft.Stations[station.Code] = station;
        }

        log.ReadEach(paths, ReadTable);
        var runs = groups.SelectMany(group => Runs(group.Value.Passages, dated: group.Key.Date is not null)
            .Select(passages => new RecordedRun(group.Key.Train, group.Value.Category, passages)));
        var events = new RecordedRuns(draft, Zone, log).Add([.. runs], "table");
        var name = RailwayDraft.Tidy(Path.GetFileName(paths[0]).Split('.')[0]) ?? "Table";
        return draft.Finish(
            paths[0], new RailwaySettings(name, Zone), $"Source: {string.Join(", ", paths.Select(Path.GetFileName))}", events);
    }

    private static IEnumerable<List<Passage>> Runs(List<Passage> passages, bool dated)
    {
        // Rows may have been sorted some other way. One with no planned time stays behind the row before it.
        Instant? last = null;
        List<Passage> run = [];
        var timed = passages.Select(passage => (Passage: passage, Time: last = passage.Planned ?? last)).ToList();
        last = null;
        foreach (var (passage, time) in timed.OrderBy(row => row.Time))
        {
            if (!dated && time - last >= LongestGap)
            {
                yield return run;
                run = [];
            }

            run.Add(passage);
            last = time;
        }

        yield return run;
    }

    private static Sides SidesIn(string word) => Column.Key(word) switch
    {
        "arrival" or "arr" or "a" or "прибуття" or "приб" => Sides.Arrival,
        "departure" or "dep" or "d" or "відправлення" or "відпр" => Sides.Departure,
        "pass" or "both" or "прослідування" or "прохід" or "true" or "yes" or "1" or "так" => Sides.Both,
        _ => Sides.None,
    };

    private void ReadTable(string path)
    {
        using var content = log.Open(path);
        var table = new Table(path, content, columns.All, log.Problems);
        if (table.IsReadable && columns.Lacking(table).ToList() is { Count: > 0 } lacking)
            throw new BadInputException(path, $"Name the columns, with {string.Join(", ", lacking)}. The header has {table.Headings}.");

        (string? Train, LocalDate? Date) above = default;
        foreach (var row in table.Rows)
        {
            var (train, date) = above = (row.Label(columns["train"]) ?? above.Train, row.Date(columns["date"]) ?? above.Date);
            row.Require(train is null ? [columns["train"], columns["station"]] : [columns["station"]]);
            if (train is null || row.Name(columns["station"]) is not { } station || row.HasFaults)
                continue;

            if (!groups.TryGetValue((train, date), out var group))
                groups[(train, date)] = group = new Group(CategoryIn(row), new RunTimes(date, () => Zone), []);
            if (StationsFile.LocationIn(row) is { } location)
                draft.Stations.TryAdd(station, new Station(station, station, location));
            var (track, cancelled) = (row.Label(columns["track"]), SidesIn(row[columns["cancelled"]]));
            group.Passages.AddRange(PassagesIn(row, station, group.Times, onePerRow: table.Has(columns["planned"]))
                .Where(passage => (passage.Planned ?? passage.Actual) is not null)
                .Select(passage => passage with { Track = track, Cancelled = cancelled.HasFlag(passage.Side) }));
        }
    }

    private Passage[] PassagesIn(Row row, string station, RunTimes times, bool onePerRow)
    {
        if (!onePerRow)
            return [Read(Sides.Arrival, "-arrival"), Read(Sides.Departure, "-departure")];

        var kind = row[columns["kind"]];
        var passage = Read(kind is "" ? Sides.Both : SidesIn(kind), "");
        if (passage.Side == Sides.None)
            row.Fault(columns["kind"], $"{kind.Quoted()} is not a kind of time. Write arrival, departure or pass.");
        if (kind is "")
            log.Note("Times of no kind are taken as passes. --kind names the column that says arrival or departure.");
        return passage.Side == Sides.Both ? [passage with { Side = Sides.Arrival }, passage with { Side = Sides.Departure }] : [passage];

        Passage Read(Sides side, string suffix) =>
            new(station, side, times.Planned(row, columns["planned" + suffix]), times.Actual(row, columns["actual" + suffix]));
    }

    private Category CategoryIn(Row row)
    {
        var written = row[columns["category"]];
        var category = Categories.Find(written) ?? DigitrafficCodes.CategoryOf(written);
        if (category is null)
            log.Count("Trains with no known category, taken as passenger trains", $"{row[columns["train"]]} {written}".TrimEnd());
        return category ?? Category.Passenger;
    }

    private sealed record Group(Category Category, RunTimes Times, List<Passage> Passages);
}
