using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Tracking.Gps;

/// <summary>Times from on-board fixes: when the train comes to rest in a station, starts again, or passes its axis.</summary>
internal static class GpsTimes
{
    // The fix is at the head, which stops beyond the axis. A train that stands well short of it is at the entry signal.
    private const double ShortOfAxisKm = 0.45;
    private const double PastAxisKm = 0.9;

    private const double RestKmh = 2;
    private const double RestKm = 0.04;
    private static readonly Duration RestSpan = Duration.FromSeconds(25);

    /// <summary>Across a longer silence, no fix supports a time.</summary>
    private static readonly Duration LongestGap = Duration.FromMinutes(3);

    /// <param name="fixes">In time order.</param>
    public static Trace TraceOf(Railway railway, Run run, IReadOnlyList<PositionFixed> fixes)
    {
        var route = new Route(railway, run);
        var matched = MatchedFixes.Along(route, fixes);
        var sightings = Enumerable.Range(0, run.Calls.Count).Select(call => SightingAt(call, run.Calls[call], route.Axes, matched));
        return new(
            run.Id, TimeSource.Gps, fixes[0].Id, [.. sightings.Where(sighting => (sighting.Arrival ?? sighting.Departure) is not null)])
        {
            Course = new GpsCourse(matched),
            LastSeen = matched is [.., var last]
                ? new(last.Place.Line, last.Place.Km, matched.Find(fix => fix.Along >= last.Along - RestKm).At, last.At,
                    Location: last.Fix.Location)
                : null,
        };
    }

    private static Sighting SightingAt(int index, Call call, double[] axes, List<MatchedFix> fixes)
    {
        var axis = axes[index];
        var near = axis - (index == 0 && call.PlannedArrival is null
            ? PastAxisKm
            : Math.Min(ShortOfAxisKm, index == 0 ? 1 : (axis - axes[index - 1]) / 2));
        var far = axis + Math.Min(PastAxisKm, index == axes.Length - 1 ? PastAxisKm : (axes[index + 1] - axis) / 2);
        var resting = Enumerable.Range(0, fixes.Count)
            .Where(i => fixes[i].Along >= near && fixes[i].Along <= far && IsAtRest(fixes, i)).ToList();

        ActualTime? arrival, departure;
        if (resting is [var first, ..])
        {
            arrival = first > 0 ? Between(fixes[first - 1], fixes[first], 0.5) : null;
            departure = resting[^1] + 1 < fixes.Count && HasMovedOff(fixes, resting[^1])
                ? Between(fixes[resting[^1]], fixes[resting[^1] + 1], 0.5)
                : null;
        }
        else
        {
            var past = fixes.FindIndex(fix => fix.Along >= axis);
            arrival = departure = past > 0
                ? Between(fixes[past - 1], fixes[past], (axis - fixes[past - 1].Along) / (fixes[past].Along - fixes[past - 1].Along))
                : null;

            // A receiver that is on only while the train runs shows no rest at its two ends.
            if (call.PlannedArrival is null && past == 0 && fixes[0].Along <= far)
                departure = Between(fixes[0], fixes[0], 0);
            if (!call.IsPlannedPass && call.PlannedArrival is not null && fixes is [.., var last] && last.Along <= far)
                departure = null;
        }

        return new(index, call.PlannedArrival is null ? null : arrival, call.PlannedDeparture is null ? null : departure);
    }

    private static bool HasMovedOff(List<MatchedFix> fixes, int rest) =>
        fixes[^1].Fix.SpeedKmh > RestKmh || fixes[^1].Along > fixes[rest].Along + RestKm;

    /// <summary>By the receiver's own speed; failing that, by having got nowhere for a while before or after.</summary>
    private static bool IsAtRest(List<MatchedFix> fixes, int i) =>
        fixes[i].Fix.SpeedKmh is { } speed ? speed <= RestKmh : StaysPut(fixes, i, step: 1) || StaysPut(fixes, i, step: -1);

    private static bool StaysPut(List<MatchedFix> fixes, int i, int step)
    {
        for (var other = i + step; other >= 0 && other < fixes.Count
            && Math.Abs(fixes[other].Along - fixes[i].Along) <= RestKm; other += step)
        {
            if ((fixes[other].At - fixes[i].At) * step >= RestSpan)
                return true;
        }

        return false;
    }

    private static ActualTime? Between(MatchedFix before, MatchedFix after, double share) =>
        after.At - before.At > LongestGap ? null
        : new(before.At + Duration.FromMilliseconds((long)((after.At - before.At).TotalMilliseconds * share)), TimeSource.Gps,
            after.Fix.Id);
}
