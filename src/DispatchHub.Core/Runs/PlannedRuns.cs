using System.Runtime.CompilerServices;
using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Runs;

/// <summary>The timetable's runs, made when they are first asked for. They outlast the plans that amend them.</summary>
internal sealed class PlannedRuns(Railway railway)
{
    private static readonly ConditionalWeakTable<Railway, Index> Indexes = [];

    private readonly Index index = Indexes.GetValue(railway, static railway => new(railway));
    private readonly Dictionary<RunId, Run?> runs = [];

    public Railway Railway => railway;

    public IEnumerable<string> Numbers => index.Paths.Select(train => train.Key);

    public Run? this[RunId id] => runs.TryGetValue(id, out var run)
        ? run
        : runs[id] = index.Paths[id.Train].FirstOrDefault(path => path.RunsOn(id.Date))?.On(id.Date, railway.Zone);

    /// <summary>The numbers that call there on some day.</summary>
    public IEnumerable<string> NumbersAt(string station) => index.NumbersByStation[station];

    private sealed class Index(Railway railway)
    {
        public ILookup<string, TrainPath> Paths { get; } = railway.Timetable.ToLookup(path => path.Train);

        public ILookup<string, string> NumbersByStation { get; } = railway.Timetable
            .SelectMany(path => path.Stops, (path, stop) => (stop.Station, path.Train))
            .Distinct()
            .ToLookup(call => call.Station, call => call.Train);
    }
}
