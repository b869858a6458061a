using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Attribution.Inquiry;

/// <summary>Asks whether a train that came late from a neighbour was in fact kept waiting at our own entry signal.</summary>
internal static class EntryInquiry
{
    /// <summary>No train takes longer than this over the approach unless it stands there.</summary>
    private static readonly Duration Approach = Duration.FromMinutes(4);

    public static IEnumerable<Claim> Claims(Scene scene, Rise rise, Way way)
    {
        if (way.AppearedBy(rise.End) + Approach is not { } expected || expected >= rise.End || rise.After.Side != Sides.Arrival)
            return [];

        var (station, ready) = (rise.Step.To, Instant.Max(expected, rise.Due));
        var faults = scene.FaultsDuring(ready, rise.End)
            .Where(fault => fault.Station == station && way.MayHaveUsed(fault))
            .Select(fault => new Obstacle(scene.Blame(fault), fault.Raised - Scene.ReportingLag, fault.Cleared ?? Instant.MaxValue));
        var trains = scene.At(station, ready, rise.End)
            .Where(hold => hold.Run != rise.Run.Id && hold.End < rise.End && hold.Track == rise.Run.Calls[rise.Step.ToCall].Track)
            .Select(hold => new Obstacle(scene.Blame(hold), hold.Start, hold.End + Wait.Reaction));
        return Wait.Claims(ready, rise.End, [.. faults, .. trains]);
    }
}
