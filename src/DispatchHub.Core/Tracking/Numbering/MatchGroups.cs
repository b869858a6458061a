using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Tracking.Numbering;

/// <summary>
/// Keeps the journeys with no number matched to the timetable. Those that might be the same run are matched together, as a group, and
/// a change undoes only the groups that it touches.
/// </summary>
/// <param name="traces">Takes the traces of the journeys that get a number.</param>
internal sealed class MatchGroups(TraceFile traces)
{
    private static readonly IComparer<Journey> FirstSeenFirst = Comparer<Journey>.Create((a, b) =>
        EventId.Compare(a.Movement.First.Id, b.Movement.First.Id) is not 0 and var order ? order : a.FirstPassage - b.FirstPassage);

    private readonly DescribedRuns described = new();
    private readonly HashSet<Group> groups = [];
    private readonly HashSet<Group> unmatched = [];
    private readonly Dictionary<Nameless, Group> byMember = [];
    private readonly Dictionary<RunId, Group> byRun = [];

    public IEnumerable<UnnumberedMovement> Unnumbered => groups.SelectMany(group => group.Unnumbered);

    public RunId? RunAtHeadOf(DescribedJourneys journeys) => journeys.Nameless
        .SelectMany(item => byMember[item].Traces)
        .FirstOrDefault(pair => pair.Key.Movement == journeys.Movement && pair.Key.ReachesHead).Value?.Run;

    public void Exchange(List<DescribedJourneys> gone, List<DescribedJourneys> come, DayPlan plan)
    {
        var (changed, reopened) = described.Replace(DescribedJourneys.TracesOf(gone), DescribedJourneys.TracesOf(come));
        var departed = gone.SelectMany(journeys => journeys.Nameless).ToList();
        var rivals = reopened ? groups : changed.Select(byRun.GetValueOrDefault).OfType<Group>();
        var touched = departed.Select(item => byMember[item]).Union(rivals).ToList();
        touched.ForEach(Dissolve);

        foreach (var item in touched.SelectMany(group => group.Members).Except(departed).Concat(come.SelectMany(each => each.Nameless)))
            Claim(Found(item), from run in item.Candidates(plan) where !described.IsComplete(run) select run.Id);

        var undone = touched.SelectMany(group => group.Traces).ToDictionary();
        while (unmatched.FirstOrDefault() is { } group)
            Match(group, plan, undone);
        traces.Replace(undone.Values, []);
    }

    private Group Found(Nameless item)
    {
        var group = byMember[item] = new() { Members = { item } };
        groups.Add(group);
        unmatched.Add(group);
        return group;
    }

    private void Dissolve(Group group)
    {
        groups.Remove(group);
        group.Members.ForEach(item => byMember.Remove(item));
        group.Runs.ForEach(run => byRun.Remove(run));
    }

    /// <summary>Gives the group that then has these runs: the union of this one and any that had one of them.</summary>
    private Group Claim(Group group, IEnumerable<RunId> runs)
    {
        foreach (var run in runs)
        {
            if (byRun.TryAdd(run, group))
                group.Runs.Add(run);
            else if (byRun[run] is var other && other != group)
                group = group.Runs.Count > other.Runs.Count ? Absorb(group, other) : Absorb(other, group);
        }

        return group;
    }

    private Group Absorb(Group larger, Group smaller)
    {
        smaller.Members.ForEach(item => byMember[item] = larger);
        smaller.Runs.ForEach(run => byRun[run] = larger);
        larger.Members.AddRange(smaller.Members);
        larger.Runs.AddRange(smaller.Runs);
        foreach (var (journey, trace) in smaller.Traces)
            larger.Traces[journey] = trace;

        groups.Remove(smaller);
        unmatched.Remove(smaller);
        unmatched.Add(larger);
        return larger;
    }

    /// <param name="undone">The traces of dissolved groups. One that comes out as before is taken from there, and stays filed.</param>
    private void Match(Group group, DayPlan plan, Dictionary<Journey, Trace> undone)
    {
        var match = new TimetableMatch(plan, described);
        var nameless = group.Members.OrderBy(item => item.Journey, FirstSeenFirst).ToList();
        var fits = match.Number(nameless).ToList();

        // A journey that goes on beyond its run brings in more runs, and with them perhaps another group.
        if (group.Members.Count < Claim(group, match.Consulted).Members.Count)
            return;

        var earlier = group.Traces;
        foreach (var (journey, run, _, _) in fits)
        {
            if (undone.GetValueOrDefault(journey)?.Run == run.Id && undone.Remove(journey, out var trace))
                earlier[journey] = trace;
        }

        Trace TraceOf(Fit fit) => earlier.GetValueOrDefault(fit.Journey) is { } same && same.Run == fit.Run.Id
            ? same
            : fit.Journey.AsTraceOf(fit.Run, fit.Pairs);
        group.Traces = fits.ToDictionary(fit => fit.Journey, TraceOf);
        group.Unnumbered = [.. nameless.Where(item => item.IsWorthShowing).Select(item => item.Unnumbered)];
        traces.Replace(earlier.Values, group.Traces.Values);
        unmatched.Remove(group);
    }

    private sealed class Group
    {
        public List<Nameless> Members { get; } = [];

        /// <summary>Those on which its outcome rests.</summary>
        public List<RunId> Runs { get; } = [];

        public Dictionary<Journey, Trace> Traces { get; set; } = [];

        public List<UnnumberedMovement> Unnumbered { get; set; } = [];
    }
}
