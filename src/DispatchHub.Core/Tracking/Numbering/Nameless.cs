using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Tracking.Numbering;

/// <summary>A journey with no run, and the number that a describer gave it, if that number is in no plan.</summary>
internal sealed class Nameless(Journey journey, string? describedAs = null)
{
    private List<Run>? candidates;
    private (bool IsTried, Fit? Fit)[]? freshFits;

    public Journey Journey => journey;

    public UnnumberedMovement Unnumbered => field ??= AsUnnumbered();

    /// <summary>What never reached a second station was shunting.</summary>
    public bool IsWorthShowing => journey.Visits.Count > 1 || describedAs is not null;

    /// <summary>The runs that it might be.</summary>
    public IReadOnlyList<Run> Candidates(DayPlan plan) => candidates ??= describedAs is not null ? []
        : [.. journey.Visits.Take(2).SelectMany(visit => plan.CallingAt(visit.Station, journey.Began!.Value)).DistinctBy(run => run.Id)];

    /// <summary>Its fit to the candidate with this index, while nothing else is known of that run.</summary>
    public Fit? FreshFit(int index, Railway railway)
    {
        ref var fresh = ref (freshFits ??= new (bool, Fit?)[candidates!.Count])[index];
        return (fresh = fresh.IsTried ? fresh : (true, Fit.Try(journey, candidates![index], [], railway))).Fit;
    }

    private UnnumberedMovement AsUnnumbered()
    {
        // Its first circuit may be shared with the journey before it.
        var handle = journey.Passages.Where(passage => passage.Entered is not null).DefaultIfEmpty(journey.Movement.Head).Take(2).Last();
        var calls = journey.Visits.Select(visit =>
            new Call(visit.Station, null, null) { Arrival = visit.Arrival, Departure = visit.Departure, Track = visit.Track });
        return new(handle.Block.Circuit.Id, (handle.Entered ?? journey.Movement.Last).Time, describedAs, [.. calls]);
    }
}
