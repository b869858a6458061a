using System.Collections.Concurrent;
using DispatchHub.Core.Facilities;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Railways;

/// <summary>One checked version of the railway folder. Immutable, and safe to share between threads.</summary>
internal sealed class Railway(
    RailwaySettings settings,
    IReadOnlyList<Station> stations,
    IReadOnlyList<Line> lines,
    IReadOnlyList<TrainPath> timetable,
    IReadOnlyList<Circuit> circuits,
    IReadOnlyList<Signal> signals,
    CauseTable causes)
{
    private readonly Dictionary<string, Station> stationsByCode = stations.ToDictionary(station => station.Code);
    private readonly Dictionary<string, Circuit> circuitsById = circuits.ToDictionary(circuit => circuit.Id);
    private readonly Dictionary<string, Signal> signalsById = signals.ToDictionary(signal => signal.Id);
    private readonly ConcurrentDictionary<(string, string), Section?> sections = new();

    private readonly ILookup<string, (Line Line, int Index)> places = lines
        .SelectMany(line => line.Stations.Select((station, index) => (station.Code, Place: (line, index))))
        .ToLookup(entry => entry.Code, entry => entry.Place);

    private readonly ILookup<string, string> tracks = circuits
        .Where(circuit => circuit.IsStationTrack)
        .DistinctBy(circuit => (circuit.Station, circuit.Track))
        .ToLookup(circuit => circuit.Station!, circuit => circuit.Track!);

    public RailwaySettings Settings => settings;

    public DateTimeZone Zone => settings.Zone;

    public IReadOnlyList<Station> Stations => stations;

    public IReadOnlyList<Line> Lines => lines;

    public IReadOnlyList<TrainPath> Timetable => timetable;

    public IReadOnlyList<Circuit> Circuits => circuits;

    public IReadOnlyList<Signal> Signals => signals;

    public CauseTable Causes => causes;

    public RailwayFacilities Facilities { get; init; } = RailwayFacilities.None;

    /// <summary>How long after the midnight that begins a service date the last of its runs is planned to end.</summary>
    public Duration LatestPlannedTime { get; } = timetable.Select(path => path.EndsAfter).DefaultIfEmpty().Max();

    public Station? FindStation(string code) => stationsByCode.GetValueOrDefault(code);

    public Line? FindLine(string id) => lines.FirstOrDefault(line => line.Id == id);

    public Circuit? FindCircuit(string id) => circuitsById.GetValueOrDefault(id);

    public Signal? FindSignal(string id) => signalsById.GetValueOrDefault(id);

    public string NameOf(string station) => FindStation(station)?.Name ?? station;

    public IEnumerable<Line> LinesThrough(string station) => places[station].Select(place => place.Line);

    /// <summary>The station's tracks, as far as its circuits show them.</summary>
    public IEnumerable<string> TracksOf(string station) => tracks[station];

    /// <summary>The most direct way along one line; null if no line has both stations.</summary>
    public Section? SectionBetween(string from, string to) => from == to ? null : sections.GetOrAdd((from, to), FindSection);

    /// <summary>Along a line where there is one, otherwise as the crow flies.</summary>
    public double? KmBetween(string from, string to) =>
        SectionBetween(from, to)?.LengthKm
        ?? ((FindStation(from)?.Location, FindStation(to)?.Location) is ({ } start, { } end) ? start.KmTo(end) : null);

    /// <summary>The runs that the timetable plans for a service date, in the timetable's order.</summary>
    public IEnumerable<Run> PlanFor(LocalDate date) =>
        timetable.Where(path => path.RunsOn(date)).DistinctBy(path => path.Train).Select(path => path.On(date, Zone));

    public Railway WithTimetable(IReadOnlyList<TrainPath> paths) =>
        new(settings, stations, lines, paths, circuits, signals, causes) { Facilities = Facilities };

    public Railway WithFacilities(RailwayFacilities facilities) =>
        new(settings, stations, lines, timetable, circuits, signals, causes) { Facilities = facilities };

    private Section? FindSection((string From, string To) ends) =>
        (from start in places[ends.From]
         join end in places[ends.To] on start.Line.Id equals end.Line.Id
         let step = Math.Sign(end.Index - start.Index)
         let count = Math.Abs(end.Index - start.Index) + 1
         select new Section(start.Line, [.. Enumerable.Range(0, count).Select(i => start.Line.Stations[start.Index + (i * step)])]))
        .MinBy(section => (section.Stations.Count, section.LengthKm));
}
