namespace DispatchHub.Core.Attribution.Inquiry;

/// <summary>Divides a loss's whole minutes among its independent causes.</summary>
internal static class Shares
{
    /// <summary>Less than this is the coarseness of the evidence, and no cause of its own.</summary>
    private static readonly Duration Noise = Duration.FromSeconds(90);

    private const double NoiseShare = 0.15;

    /// <param name="otherwise">Takes the time that nothing claims.</param>
    public static List<Finding> Of(Rise rise, IEnumerable<Claim> claims, Culprit otherwise)
    {
        var merged = claims.Where(claim => claim.Time > Duration.Zero)
            .GroupBy(claim => claim.Culprit.Key, (_, same) => same.Aggregate(Merge)).ToList();
        var lost = rise.End - rise.Due;
        var unclaimed = merged.Aggregate(lost, (left, claim) => left - claim.Time);
        if (merged.Count == 0 || unclaimed > Duration.Max(Noise, lost * NoiseShare))
            merged.Add(new(otherwise, new Interval(rise.Due, rise.End), Duration.Max(unclaimed, Duration.Epsilon)));

        // Whole minutes go round one at a time, each to the claim that is furthest short of its share.
        var total = merged.Sum(claim => claim.Time.TotalSeconds);
        var exact = merged.ConvertAll(claim => rise.Minutes * claim.Time.TotalSeconds / total);
        var minutes = exact.ConvertAll(share => (int)share);
        foreach (var index in Enumerable.Range(0, merged.Count).OrderBy(i => minutes[i] - exact[i]).Take(rise.Minutes - minutes.Sum()))
            minutes[index]++;

        return
        [
            .. merged.Zip(minutes, (claim, share) => new Finding(rise, share, claim.When, claim.Culprit))
                .Where(finding => finding.Minutes > 0)
                .OrderBy(finding => finding.When.Start),
        ];
    }

    private static Claim Merge(Claim a, Claim b) => new(
        (b.Culprit.Holder?.End > a.Culprit.Holder?.End ? b : a).Culprit,
        new Interval(Instant.Min(a.When.Start, b.When.Start), Instant.Max(a.When.End, b.When.End)),
        a.Time + b.Time);
}
