using System.Runtime.CompilerServices;
using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Runs;

/// <summary>The timetable's runs, made when they are first asked for. They outlast the plans that amend them.</summary>
internal sealed class PlannedRuns(Railway railway)
{
    private static readonly ConditionalWeakTable<Railway, Index> Indexes = [];

    private readonly Index index = Indexes.GetValue(railway, static railway => new(railway));
    private readonly Dictionary<RunId, Run?> runs = [];
    private readonly Dictionary<(string, LocalDate), List<(Run Run, Instant At)>> calls = [];

    public Railway Railway => railway;

    public IEnumerable<string> Numbers => index.Paths.Select(train => train.Key);

    public Run? this[RunId id] => runs.TryGetValue(id, out var run)
        ? run
        : runs[id] = index.Paths[id.Train].FirstOrDefault(path => path.RunsOn(id.Date))?.On(id.Date, railway.Zone);

    /// <summary>The numbers that call there on some day.</summary>
    public IEnumerable<string> NumbersAt(string station) => index.NumbersByStation[station];

    public List<(Run Run, Instant At)> CallsAt(string station, LocalDate date) =>
        calls.TryGetValue((station, date), out var known)
            ? known
            : calls[(station, date)] = CallsOf(NumbersAt(station).Select(number => this[new(date, number)]).OfType<Run>(), station);

    public static List<(Run Run, Instant At)> CallsOf(IEnumerable<Run> runs, string station) =>
        [.. from run in runs from call in run.Calls where call.Station == station select (run, call.PlannedArrival ?? call.Planned)];

    private sealed class Index(Railway railway)
    {
        public ILookup<string, TrainPath> Paths { get; } = railway.Timetable.ToLookup(path => path.Train);

        public ILookup<string, string> NumbersByStation { get; } = railway.Timetable
            .SelectMany(path => path.Stops, (path, stop) => (stop.Station, path.Train))
            .Distinct()
            .ToLookup(call => call.Station, call => call.Train);
    }
}
