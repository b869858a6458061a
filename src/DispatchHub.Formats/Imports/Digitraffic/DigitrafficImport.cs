using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Formats.Imports.Records;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Imports.Digitraffic;

/// <summary>The Finnish railways' open records: lists of trains, of stations and of train locations, in any order.</summary>
internal sealed class DigitrafficImport(ImportLog log)
{
    private const string Credit = "Source: Fintraffic / digitraffic.fi, licence CC BY 4.0";

    private static readonly RailwaySettings Settings = new("Finnish railways (Digitraffic)", DateTimeZoneProviders.Tzdb["Europe/Helsinki"]);

    private readonly RailwayDraft draft = new(log);
    private readonly OrderedDictionary<(string Train, string? Date), (double Version, RecordedRun Run)> runs = [];
    private readonly List<RailEvent> fixes = [];

    public Imported Read(IReadOnlyList<string> paths)
    {
        log.ReadEach(paths, ReadFile);
        if (runs.Count == 0)
            throw new BadInputException(
                paths[0], "There are no trains with timeTableRows. Name a list of trains too, as /trains or /live-trains gives it.");

        var events = new RecordedRuns(draft, Settings.Zone, log).Add([.. runs.Values.Select(known => known.Run)], "digitraffic", fixes);
        return draft.Finish(paths[0], Settings, Credit, events);
    }

    private static GeoPoint? Location(double? lat, double? lon) =>
        (lat, lon) is ( >= -90 and <= 90 and { } north, >= -180 and <= 180 and { } east) ? new GeoPoint(north, east) : null;

    private void ReadFile(string path)
    {
        using var document = JsonFile.Parse(path, log.ReadAll(path));
        var root = new JsonItem(document.RootElement, path, "", log.Problems);
        foreach (var item in root["trainNumber"].Exists ? [root] : root.Items("item"))
        {
            if (item["timeTableRows"].Exists)
                ReadTrain(item);
            else if (item["stationShortCode"].Text is { } code)
                ReadStation(item, code);
            else if (item["location"].Exists && item["trainNumber"].Text is { } train)
                ReadFix(item, train);
            else
                throw new BadInputException(
                    path, $"Its {item.Place} is not a Digitraffic train or station. Name the API's own JSON files.");
        }
    }

    private void ReadStation(JsonItem item, string code) =>
        draft.Stations[code] =
            new Station(code, item["stationName"].Text ?? code, Location(item["latitude"].Number, item["longitude"].Number));

    private void ReadFix(JsonItem item, string train)
    {
        if (item["location"]["coordinates"].Items("coordinate").ToList() is [var lon, var lat, ..]
            && Location(lat.Number, lon.Number) is { } location && item.Time("timestamp") is { } time)
        {
            var speed = item["speed"].Number is >= 0 and < 1000 ? item["speed"].Number : null;
            fixes.Add(
                new PositionFixed(new("", 0, time), train, location, speed) { Date = Written.Date(item["departureDate"].Text ?? "") });
        }
    }

    /// <summary>Snapshots overlap, so of a run's versions the latest holds.</summary>
    private void ReadTrain(JsonItem item)
    {
        if (item["trainNumber"].Text is not { } train)
        {
            item.Fault("trainNumber", "The train has no number.");
            return;
        }

        var category = DigitrafficCodes.CategoryOf(item["trainCategory"].Text, item["trainType"].Text);
        if (category is null)
            log.Count(
                "Trains of an unknown kind, taken as works trains and not counted", $"{train} {item["trainCategory"].Text}".TrimEnd());

        var run = new RecordedRun(train, category ?? Category.Works, []);
        var rows = (item with { Place = $"train {train}" })["timeTableRows"].Items("row");
        run = run with { Passages = [.. rows.Select(row => PassageOf(row, run, item["cancelled"].IsTrue)).OfType<Passage>()] };
        var (key, version) = ((train, item["departureDate"].Text), item["version"].Number ?? 0);
        if (!runs.TryGetValue(key, out var known) || known.Version <= version)
            runs[key] = (version, run);
    }

    private Passage? PassageOf(JsonItem row, RecordedRun run, bool trainCancelled)
    {
        var (station, actual) = (row["stationShortCode"].Text, row.Time("actualTime"));
        var side = row["type"].Text switch { "ARRIVAL" => Sides.Arrival, "DEPARTURE" => Sides.Departure, _ => Sides.None };
        if (station is null)
            row.Fault("stationShortCode", "The row has no station.");
        if (side == Sides.None)
            row.Fault("type", "The row is neither an ARRIVAL nor a DEPARTURE.");
        return station is null ? null : new Passage(station, side, row.Time("scheduledTime"), actual)
        {
            Track = row["commercialTrack"].Text,
            Cancelled = (trainCancelled || row["cancelled"].IsTrue) && actual is null,
            Cause = CauseOf(row, run),
        };
    }

    /// <summary>The source gives no minutes for each of several causes, so the first takes the loss and the note names them all.</summary>
    private (string, string)? CauseOf(JsonItem row, RecordedRun run)
    {
        var codes = row["causes"].Items("cause")
            .Select(cause => cause["thirdCategoryCode"].Text ?? cause["detailedCategoryCode"].Text ?? cause["categoryCode"].Text)
            .OfType<string>()
            .ToList();
        if (codes.Select(code => DigitrafficCodes.CauseOf(code, run.Category)).FirstOrDefault(id => id is not null) is { } ours)
            return (ours, $"Digitraffic {string.Join(", ", codes.Take(10))}");

        if (codes.Count > 0)
            log.Count("Causes of running early, left out since they explain no loss", $"{run.Train} at {row["stationShortCode"].Text}");
        return null;
    }
}
