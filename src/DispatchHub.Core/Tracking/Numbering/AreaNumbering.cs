using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking.Circuits;

namespace DispatchHub.Core.Tracking.Numbering;

/// <summary>Turns one area's movements into traces of runs: by their describers first, and the rest by the timetable.</summary>
internal sealed class AreaNumbering
{
    private readonly Dictionary<Movement, DescribedJourneys> described;
    private readonly Dictionary<Movement, RunId> matched = [];

    /// <param name="earlier">The numbering before the last fold, under the same plan: its unchanged movements keep their traces.</param>
    public AreaNumbering(IEnumerable<Movement> movements, DayPlan plan, AreaNumbering? earlier)
    {
        described = movements.ToDictionary(movement => movement, movement => earlier?.described.GetValueOrDefault(movement) ?? new(movement, plan));
        Traces = [.. described.Values.SelectMany(journeys => journeys.Traces)];

        var nameless = described.Values.SelectMany(journeys => journeys.Nameless).ToList();
        if (nameless.Count == 0)
            return;

        var numbered = new TimetableMatch(plan, Traces).Number(nameless.Where(item => item.DescribedAs is null).Select(item => item.Journey));
        foreach (var (journey, run) in numbered.Where(match => match.Key.ReachesHead))
            matched[journey.Movement] = run;
        Unnumbered = [.. nameless.Where(item => !numbered.ContainsKey(item.Journey) && IsWorthShowing(item)).Select(Shown)];
    }

    public List<Trace> Traces { get; }

    public IReadOnlyList<UnnumberedMovement> Unnumbered { get; } = [];

    public RunId? RunOf(Movement movement) => matched.TryGetValue(movement, out var run) ? run : described.GetValueOrDefault(movement)?.Running;

    /// <summary>What never reached a second station was shunting.</summary>
    private static bool IsWorthShowing(Nameless nameless) => nameless.Journey.Visits.Count > 1 || nameless.DescribedAs is not null;

    private static UnnumberedMovement Shown(Nameless nameless)
    {
        var journey = nameless.Journey;
        var handle = journey.Passages.Where(passage => passage.Entered is not null).DefaultIfEmpty(journey.Movement.Head).Take(2).Last();
        return new(
            handle.Block.Circuit.Id,
            (handle.Entered ?? journey.Movement.Last).Time,
            nameless.DescribedAs,
            [.. journey.Visits.Select(visit => new Call(visit.Station, null, null) { Arrival = visit.Arrival, Departure = visit.Departure, Track = visit.Track })]);
    }
}
