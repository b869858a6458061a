using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Tracking.Numbering;

/// <summary>What describers show of each run, against which the journeys with no number are matched.</summary>
internal sealed class DescribedRuns
{
    private readonly TraceFile traces = new();

    /// <summary>Those that a match was told are complete.</summary>
    private readonly Dictionary<RunId, Run> complete = [];

    public IEnumerable<Sighting> SightingsOf(RunId run) => traces.Of(run).SelectMany(trace => trace.Sightings);

    /// <summary>A run that is known from end to end takes no more journeys.</summary>
    public bool IsComplete(Run run)
    {
        if (ReferenceEquals(complete.GetValueOrDefault(run.Id), run))
            return true;
        if (!Sighting.Cover(SightingsOf(run.Id), run))
            return false;
        complete[run.Id] = run;
        return true;
    }

    /// <summary>Gives the runs that have changed, and whether any that was complete no longer is.</summary>
    public (HashSet<RunId> Changed, bool Reopened) Replace(List<Trace> earlier, List<Trace> current)
    {
        traces.Replace(earlier, current);
        var (changed, reopened) = (traces.TakeChanged(), false);
        foreach (var id in changed)
            reopened |= complete.Remove(id, out var run) && !IsComplete(run);
        return (changed, reopened);
    }
}
