using DispatchHub.Core.Events;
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
    private readonly Dictionary<RailEvent, DescribedJourneys> byFirstEvent = new(ReferenceEqualityComparer.Instance);
    private readonly MatchGroups byTimetable = new(traces);

    public IEnumerable<UnnumberedMovement> Unnumbered => byTimetable.Unnumbered;

    /// <summary>Takes up a fold, which kept the first so many movements and gave these in place of the rest.</summary>
    public void Follow(int kept, IEnumerable<Movement> folded, DayPlan plan)
    {
        List<DescribedJourneys> gone = [], come = [];
        foreach (var journeys in described.Skip(kept))
        {
            if (!byFirstEvent.TryAdd(journeys.Movement.First, journeys))
                gone.Add(journeys);
        }

        described.RemoveRange(kept, described.Count - kept);
        foreach (var movement in folded)
        {
            if (!byFirstEvent.Remove(movement.First, out var journeys) || !journeys.Movement.IsSameAs(movement))
            {
                if (journeys is not null)
                    gone.Add(journeys);
                come.Add(journeys = new(movement, plan, journeys));
            }

            described.Add(journeys);
        }

        gone.AddRange(byFirstEvent.Values);
        byFirstEvent.Clear();
        Exchange(gone, come, plan);
    }

    public void Replan(PlanChange change, DayPlan plan)
    {
        List<DescribedJourneys> gone = [], come = [];
        for (var i = 0; i < described.Count; i++)
        {
            if (!described[i].DependsOn(change))
                continue;
            gone.Add(described[i]);
            come.Add(described[i] = new(described[i].Movement, plan, described[i]));
        }

        Exchange(gone, come, plan);
    }

    /// <summary>The runs that the heads of the last so many movements of the fold belong to.</summary>
    public IEnumerable<RunId?> RunsOfLast(int count) =>
        described.TakeLast(count).Select(journeys => journeys.Running ?? byTimetable.RunAtHeadOf(journeys));

    private void Exchange(List<DescribedJourneys> gone, List<DescribedJourneys> come, DayPlan plan)
    {
        traces.Replace(DescribedJourneys.TracesOf(gone), DescribedJourneys.TracesOf(come));
        byTimetable.Exchange(gone, come, plan);
    }
}
