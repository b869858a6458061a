using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking.Circuits;

namespace DispatchHub.Core.Tracking.Numbering;

/// <summary>
/// Turns one area's movements into traces of runs: by their describers first, and the rest by the timetable. A movement keeps its
/// traces until it changes, or the plan of a run that it may be does.
/// </summary>
internal sealed class AreaNumbering(TraceFile traces)
{
    private readonly List<DescribedJourneys> described = [];
    private readonly Dictionary<Movement, int> places = [];
    private readonly TraceFile byDescribers = new();
    private Dictionary<Journey, Trace> matched = [];
    private TimetableMatch? match;

    public IReadOnlyList<UnnumberedMovement> Unnumbered { get; private set; } = [];

    /// <summary>Takes up a fold, which kept the first so many movements and gave these in place of the rest.</summary>
    public void Follow(int kept, IEnumerable<Movement> folded, DayPlan plan)
    {
        var earlier = described[kept..];
        var byFirstEvent = earlier.ToLookup(journeys => journeys.Movement.First.Id);
        described.RemoveRange(kept, earlier.Count);
        places.Clear();
        foreach (var movement in folded)
        {
            places[movement] = described.Count;
            var same = byFirstEvent[movement.First.Id].FirstOrDefault(journeys => journeys.Movement.IsSameAs(movement));
            described.Add(same ?? new(movement, plan));
        }

        var current = described[kept..];
        Exchange([.. earlier.Except(current)], [.. current.Except(earlier)], plan);
    }

    public void Replan(PlanChange change, DayPlan plan)
    {
        List<DescribedJourneys> gone = [], come = [];
        for (var i = 0; i < described.Count; i++)
        {
            if (!described[i].DependsOn(change))
                continue;
            gone.Add(described[i]);
            come.Add(described[i] = new(described[i].Movement, plan));
        }

        Exchange(gone, come, plan);
    }

    /// <summary>The run that the head of a movement under way belongs to.</summary>
    public RunId? RunOf(Movement movement)
    {
        var journeys = described[places[movement]];
        return journeys.Running
            ?? matched.FirstOrDefault(pair => pair.Key.Movement == journeys.Movement && pair.Key.ReachesHead).Value?.Run;
    }

    private void Exchange(List<DescribedJourneys> gone, List<DescribedJourneys> come, DayPlan plan)
    {
        List<Trace> earlier = [.. gone.SelectMany(journeys => journeys.Traces)];
        List<Trace> current = [.. come.SelectMany(journeys => journeys.Traces)];
        traces.Replace(earlier, current);
        byDescribers.Replace(earlier, current);
        var rivalsChanged = byDescribers.TakeChanged().Any(run => match?.HasConsulted(run) == true);
        if (rivalsChanged || gone.Concat(come).Any(journeys => journeys.Nameless.Count > 0))
            Match(plan);
    }

    private void Match(DayPlan plan)
    {
        var (nameless, earlier) = (described.SelectMany(journeys => journeys.Nameless).ToList(), matched);
        (match, matched) = (new(plan, byDescribers), []);
        foreach (var (journey, run, pairs, _) in match.Number(nameless))
            matched[journey] = earlier.GetValueOrDefault(journey) is { } same && same.Run == run.Id ? same : journey.AsTraceOf(run, pairs);

        traces.Replace(earlier.Values, matched.Values);
        Unnumbered = [.. nameless.Where(item => item.IsWorthShowing).Select(item => item.Unnumbered)];
    }
}
