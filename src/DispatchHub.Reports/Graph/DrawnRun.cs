using DispatchHub.Core.Runs;

namespace DispatchHub.Reports.Graph;

/// <summary>A run with its parts on the drawn line.</summary>
internal sealed record DrawnRun(Run Run, IReadOnlyList<Leg> Planned, IReadOnlyList<Leg> Executed)
{
    public static DrawnRun Of(Run run, StationAxis axis) => new(run, [.. Leg.Planned(run.Calls, axis)], [.. Leg.Executed(run.Calls, axis)]);

    /// <summary>The number that it carried when it left a call.</summary>
    public string NumberAt(int call) =>
        Run.Renumberings.LastOrDefault(change => Run.Calls.Take(call + 1).Any(passed => passed.Station == change.Station))?.Train
        ?? Run.Id.Train;
}
