using System.Collections.Immutable;
using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking.Circuits;

namespace DispatchHub.Core.Tracking.Numbering;

/// <summary>One movement, divided among the numbers that describers and the dispatcher gave it.</summary>
internal sealed class DescribedJourneys
{
    private readonly Journey whole;
    private readonly ImmutableArray<Label> labels;

    /// <param name="earlier">The same movement, as it was last divided.</param>
    public DescribedJourneys(Movement movement, DayPlan plan, DescribedJourneys? earlier)
    {
        var rest = whole = Journey.Of(movement, earlier?.whole);
        labels = LabelsOf(movement, plan);
        foreach (var (label, next) in labels.Zip(labels.Skip(1)))
        {
            // A new number takes over at the last station that the movement had reached. Given where the old one was, it is a correction.
            var change = rest.Visits.Count(visit => visit.First <= next.Passage) - 1;
            if (change >= 0 && label.Passage < rest.Visits[change].First && RunOf(next, movement, plan) != RunOf(label, movement, plan))
            {
                Name(rest.Before(change), label, plan);
                rest = rest.After(change);
            }
        }

        if (labels is [.., var last])
            Name(rest, last, plan);
        else
            Keep(rest);
    }

    public Movement Movement => whole.Movement;

    public List<Trace> Traces { get; } = [];

    public List<Nameless> Nameless { get; } = [];

    /// <summary>The run that the movement's head belongs to.</summary>
    public RunId? Running { get; private set; }

    public static List<Trace> TracesOf(List<DescribedJourneys> all) => [.. all.SelectMany(journeys => journeys.Traces)];

    public bool DependsOn(PlanChange change) =>
        change.Namings
        || labels.Any(label => change.Numbers.Contains(label.Train))
        || Nameless.Exists(item => item.Journey.Visits.Any(visit => change.Stations.Contains(visit.Station)));

    /// <summary>The dispatcher's name replaces the describer's for the journey on which it was given.</summary>
    private static ImmutableArray<Label> LabelsOf(Movement movement, DayPlan plan)
    {
        var labels = movement.Labels;
        foreach (var named in plan.Namings)
        {
            var passage = movement.Passages.ToList().FindIndex(passage =>
                passage.Block.Circuit.Id == named.Circuit && Holds(movement, passage, named.At));
            if (passage < 0)
                continue;
            var replaced = labels.LastOrDefault(label => label.Passage <= passage && label.Event is not MovementNamed)?.Train;
            labels = [.. labels.Where(label => label.Train != replaced).Append(new(named.Train, passage, named))
                .OrderBy(label => label.Passage)];
        }

        return labels;
    }

    private static bool Holds(Movement movement, Passage passage, Instant time) =>
        (passage.Entered ?? movement.First).Time <= time
            && (time <= (passage.Left ?? movement.Last).Time || (passage.Left is null && !movement.HasEnded));

    private static Run? RunOf(Label label, Movement movement, DayPlan plan)
    {
        var place = movement.Passages[Math.Min(label.Passage, movement.Passages.Count - 1)].Block.Circuit;
        return plan.Find(label.Train, label.Event.Date, (label.Event as MovementNamed)?.At ?? label.Event.Time, place.Station);
    }

    private void Name(Journey journey, Label label, DayPlan plan)
    {
        if (RunOf(label, journey.Movement, plan) is not { } run)
        {
            Keep(journey, label.Train);
            return;
        }

        // The unit may have come to the run's origin as another train, and may go on from its destination as a third.
        var given = journey.Visits.Count(visit => visit.First <= label.Passage) - 1;
        var origin = Enumerable.Range(0, given + 1).LastOrDefault(visit => journey.Visits[visit].Station == run.Calls[0].Station);
        if (origin > 0 && (origin == given || run.Calls.Count(call => call.Station == run.Calls[0].Station) == 1)
            && run.Calls[0].PlannedArrival is null && !IsReturning(journey, run, origin))
        {
            Keep(journey.Before(origin));
            journey = journey.After(origin);
        }

        var pairs = journey.AlignWith(run);
        if (pairs is [.., var (visit, call)] && call == run.Calls.Count - 1 && visit < journey.Visits.Count - 1
            && run.Calls[^1].PlannedDeparture is null)
        {
            Keep(journey.After(visit));
            journey = journey.Before(visit);
        }

        Traces.Add(journey.AsTraceOf(run, pairs));
        Running = journey.ReachesHead ? run.Id : null;
    }

    /// <summary>A run that comes back to its origin is described there again, and has not begun anew.</summary>
    private static bool IsReturning(Journey journey, Run run, int visit) =>
        journey.Before(visit).AlignWith(run) is [_, .., var last] && last.Visit == visit
        && journey.Visits[visit].Arrival?.At > run.PlannedStart + ((run.Calls[last.Call].Planned - run.PlannedStart) / 2);

    /// <summary>With no number to go by, a unit that turns back may have become another train.</summary>
    private void Keep(Journey journey, string? describedAs = null)
    {
        var legs = describedAs is null ? journey.Legs() : [journey];
        Nameless.AddRange(legs.Where(leg => leg.Began is not null).Select(leg => new Nameless(leg, describedAs)));
    }
}
