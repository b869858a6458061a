using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Network;

namespace DispatchHub.Formats.Imports;

/// <summary>The railway that an import puts together, whatever its source.</summary>
internal sealed class RailwayDraft(ImportLog log)
{
    /// <summary>Leaves room for what is added to a number that is taken.</summary>
    private const int LongestName = Limits.NameLength - 20;

    private readonly List<TrainPath> paths = [];
    private readonly NumberDiary<int> diary = new();
    private readonly Dictionary<(string Train, LocalDate Day), int> lastCopy = [];
    private long rows;
    private long dates;

    /// <summary>Those that no train calls at are left out, and one that is missing goes by its code.</summary>
    public Dictionary<string, Station> Stations { get; } = [];

    public Dictionary<Link, double> MeasuredKm { get; } = [];

    /// <summary>The source's own numbers, which no renumbered train may take.</summary>
    public HashSet<string> Numbers { get; } = [];

    /// <summary>Text from a source, as a code or a name can have it.</summary>
    public static string? Tidy(string? text)
    {
        var tidy = Tables.Table.Trim(string.Concat((text ?? "").Take(LongestName).Select(c => char.IsControl(c) ? ' ' : c)));
        return tidy is "" ? null : char.IsHighSurrogate(tidy[^1]) ? tidy[..^1] : tidy;
    }

    /// <summary>Adds a path with two stops or more, and gives its number: the source's, unless that is taken on a day.</summary>
    public string Add(TrainPath path)
    {
        (rows, dates) = (rows + path.Stops.Count, dates + path.Days.Dates.Count);
        if (rows > Limits.TimetableRows || dates > Limits.TimetableDates)
        {
            throw new BadInputException(
                "timetable",
                $"It is over the limit of {Limits.TimetableRows:N0} rows or {Limits.TimetableDates:N0} dates. Import fewer days.");
        }

        var number = path.Train;
        if (diary.Book(path, paths.Count) is not null)
        {
            var key = (number, path.Days.Dates.FirstOrDefault());
            var copy = lastCopy.GetValueOrDefault(key, 1);
            do
                path = path with { Train = $"{number}-{++copy}" };
            while (Numbers.Contains(path.Train) || diary.Book(path, paths.Count) is not null);
            lastCopy[key] = copy;
            log.Count("Trains renumbered, since another has the same number on the same day", $"{number} → {path.Train}");
        }

        var stops = path.Stops.Select((stop, at) => at > 0 && EndsEarly(stop, path.Stops.ElementAtOrDefault(at + 1)) ? AsPass(stop) : stop);
        paths.Add(path with { Stops = [.. stops] });
        return path.Train;
    }

    public Imported Finish(string file, RailwaySettings settings, string source, IReadOnlyList<RailEvent>? events = null)
    {
        log.Problems.ThrowIfAny();
        if (paths.Count == 0)
            throw new BadInputException(file, $"There are no trains to import.{string.Concat(log.Notes.Select(note => $"\n- {note}"))}");

        log.Stage("Deriving lines");
        var codes = paths.SelectMany(path => path.Stops).Select(stop => stop.Station).Distinct();
        List<Station> stations = [.. codes.Select(code => Stations.GetValueOrDefault(code) ?? new(code, code))];
        foreach (var station in stations.Where(station => station.Location is null))
            log.Count("Stations with no coordinates, placed by the source's distances or else by running times", station.Code);

        var lines = new DerivedLines(stations, paths) { MeasuredKm = MeasuredKm }.Beside([]);
        var files = RailwayFolder.ToFiles(new Railway(settings, stations, [.. lines], paths, [], [], BuiltInCauses.Table), source);
        log.Stage("Checking the railway");
        return new Imported(files, RailwayFolder.Load(files), events, source);
    }

    /// <summary>In the timetable, an arrival alone and then a departure alone would end one train and start another.</summary>
    private static bool EndsEarly(PathStop stop, PathStop? next) =>
        stop.Departure is null && next is { Arrival: null, Departure: not null };

    private static PathStop AsPass(PathStop stop) => stop with { Departure = stop.Arrival };
}
