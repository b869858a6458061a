using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Attribution.Inquiry;

/// <summary>A rise in lateness between two known times of a run: a loss that has no cause yet.</summary>
/// <param name="Before">Null before the run's first known time, where lateness is 0.</param>
internal sealed record Rise(Run Run, Step Step, TimingPoint? Before, TimingPoint After, int Minutes)
{
    public Instant End => After.Actual!.At;

    /// <summary>When the step would have ended had nothing been lost over it. A train that was early owed no hurry.</summary>
    public Instant Due =>
        Instant.Min(End, After.Planned + Duration.Max(Duration.Zero, Before?.Actual!.At - Before?.Planned ?? Duration.Zero));

    public Instant Start => Instant.Min(Before?.Actual!.At ?? Due, Due);

    public bool IsCoupled => Run.Coupling?.Carries(After.Call, After.Side, Run) ?? false;

    public IEnumerable<EventId> Evidence => new[] { Before?.Actual, After.Actual }.OfType<ActualTime>().Select(time => time.Evidence);

    /// <summary>Where a time is unknown, the step reaches from the last known time to the next.</summary>
    public static IEnumerable<Rise> Along(Run run)
    {
        TimingPoint? first = null, before = null;
        foreach (var point in run.Points)
        {
            first ??= point;
            if (point.Lateness is not { } lateness)
                continue;

            var from = before ?? (first.Value.Side == Sides.Departure ? first : null);
            if (lateness - (before?.Lateness ?? 0) is > 0 and var minutes)
                yield return new(run, new(from?.Station, point.Station, from?.Call ?? -1, point.Call), before, point, minutes);
            before = point;
        }
    }

    /// <summary>A cause that begins with this train, over this step.</summary>
    public RootCause RootedHere(Cause cause, Basis basis) =>
        new($"{Run.Id}/{Step.FromCall + 1}-{Step.ToCall + 1}/{cause.Id}", cause, basis, Run.Id, Step.From, Step.To, Due);
}
