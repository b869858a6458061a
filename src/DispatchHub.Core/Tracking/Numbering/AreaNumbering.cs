using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking.Circuits;

namespace DispatchHub.Core.Tracking.Numbering;

/// <summary>Turns one area's movements into traces of runs: by their describers first, and the rest by the timetable.</summary>
internal sealed class AreaNumbering
{
    private readonly Dictionary<Movement, DescribedJourneys> described;
    private readonly Dictionary<Journey, Trace> matched = [];

    /// <param name="earlier">The numbering before the last fold, under the same plan: its unchanged movements keep their traces.</param>
    public AreaNumbering(IEnumerable<Movement> movements, DayPlan plan, AreaNumbering? earlier)
    {
        described = movements.ToDictionary(movement => movement, movement =>
            earlier?.described.GetValueOrDefault(movement) ?? new(movement, plan));
        Traces = [.. described.Values.SelectMany(journeys => journeys.Traces)];

        var nameless = described.Values.SelectMany(journeys => journeys.Nameless).ToList();
        if (nameless.Count == 0)
            return;

        foreach (var (journey, run, pairs, _) in new TimetableMatch(plan, Traces).Number(nameless))
            matched[journey] = earlier?.matched.GetValueOrDefault(journey) is { } same && same.Run == run.Id
                ? same
                : journey.AsTraceOf(run, pairs);
        Traces.AddRange(matched.Values);
        Unnumbered =
            [.. nameless.Where(item => item.IsWorthShowing).Select(item => item.AsUnnumbered())];
    }

    public List<Trace> Traces { get; }

    public IReadOnlyList<UnnumberedMovement> Unnumbered { get; } = [];

    /// <summary>The run that the movement's head belongs to.</summary>
    public RunId? RunOf(Movement movement) =>
        described[movement].Running ?? matched.FirstOrDefault(match => match.Key.Movement == movement && match.Key.ReachesHead).Value?.Run;
}
