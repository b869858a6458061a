using DispatchHub.Core.Events;

namespace DispatchHub.Core.Tracking.Gps;

internal readonly record struct MatchedFix(PositionFixed Fix, RoutePlace Place)
{
    public Instant At => Fix.Time;

    public double Along => Place.Along;
}

/// <summary>Matches a train's fixes to its route, and rejects the strays.</summary>
internal static class MatchedFixes
{
    private const double TopSpeedKmh = 320;
    private const double NoiseKm = 0.06;

    /// <summary>A fix may lie this far behind the furthest one, and no more: the route has every reversal in it.</summary>
    private const double SetBackKm = 0.1;

    /// <summary>After this many fixes in a row that don't fit, it is the match that was wrong, and it starts afresh.</summary>
    private const int MostMisses = 6;

    public static List<MatchedFix> Along(Route route, IReadOnlyList<PositionFixed> fixes)
    {
        var matched = new List<MatchedFix>(fixes.Count);
        var (misses, furthest) = (MostMisses, double.NegativeInfinity);
        for (var i = 0; i < fixes.Count; i++)
        {
            var fix = fixes[i];
            if (IsSpike(fixes, i))
                continue;

            var most = matched is [.., var last] ? last.Along + Reach(last.Fix, fix) : double.PositiveInfinity;
            var place = route.Nearest(fix.Location, furthest - SetBackKm, most);
            if (place is null && ++misses >= MostMisses
                && route.Nearest(fix.Location, double.NegativeInfinity, double.PositiveInfinity) is { } afresh)
                (place, furthest) = (afresh, afresh.Along);
            if (place is not { } found)
                continue;

            matched.Add(new(fix, found));
            (misses, furthest) = (0, Math.Max(furthest, found.Along));
        }

        return matched;
    }

    /// <summary>A fix that lies away from both of its neighbours, further than they lie from each other.</summary>
    private static bool IsSpike(IReadOnlyList<PositionFixed> fixes, int i)
    {
        if (fixes.Count < 3 || i == fixes.Count - 1)
            return false;

        var (before, fix, after) = (fixes[i == 0 ? 2 : i - 1], fixes[i], fixes[i + 1]);
        var (back, on, across) =
            (fix.Location.KmTo(before.Location), fix.Location.KmTo(after.Location), before.Location.KmTo(after.Location));
        return i == 0 ? on > Reach(fix, after) && across <= Reach(after, before)
            : after.Time - before.Time <= Duration.FromMinutes(2) && back + on > (1.3 * across) + (2 * NoiseKm)
                && Math.Min(back, on) > NoiseKm;
    }

    /// <summary>How far the train can have gone between two fixes.</summary>
    private static double Reach(PositionFixed from, PositionFixed to) => (TopSpeedKmh * (to.Time - from.Time).TotalHours) + NoiseKm;
}
