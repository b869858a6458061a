using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Tracking.Numbering;

/// <summary>What describers show of each run, against which the journeys with no number are matched.</summary>
internal sealed class DescribedRuns
{
    private readonly TraceFile traces = new();

    /// <summary>What matches have been told.</summary>
    private readonly Dictionary<RunId, (Run Run, bool IsComplete)> answers = [];

    public IEnumerable<Sighting> SightingsOf(RunId run) => traces.Of(run).SelectMany(trace => trace.Sightings);

    /// <summary>A run that is known from end to end takes no more journeys.</summary>
    public bool IsComplete(Run run)
    {
        if (!answers.TryGetValue(run.Id, out var known) || !ReferenceEquals(known.Run, run))
            known = answers[run.Id] = (run, Sighting.Cover(SightingsOf(run.Id), run));
        return known.IsComplete;
    }

    /// <summary>Gives the runs that have changed, and whether any that was complete no longer is.</summary>
    public (HashSet<RunId> Changed, bool Reopened) Replace(List<Trace> earlier, List<Trace> current)
    {
        traces.Replace(earlier, current);
        var (changed, reopened) = (traces.TakeChanged(), false);
        foreach (var id in changed)
            reopened |= answers.Remove(id, out var told) && told.IsComplete && !IsComplete(told.Run);
        return (changed, reopened);
    }
}
