using DispatchHub.Core.Attribution.Inquiry;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Attribution;

/// <summary>Follows a loss to another train back to its root.</summary>
/// <param name="inquiryInto">Is asked for every run that the answer depends on.</param>
internal sealed class KnockOn(CauseTable causes, Func<RunId, Conclusion?> inquiryInto)
{
    /// <summary>A queue longer than this is a day of regulation, and no longer one cause's doing.</summary>
    private const int LongestChain = 200;

    private readonly Dictionary<Finding, Loss> settled = new(ReferenceEqualityComparer.Instance);

    public Loss LossOf(Finding finding) => LossOf(finding, depth: 0);

    private Loss LossOf(Finding finding, int depth)
    {
        if (settled.TryGetValue(finding, out var loss))
            return loss;

        var (rise, culprit) = (finding.Rise, finding.Culprit);
        var earlier = culprit.Holder is { } holder && depth < LongestChain
            ? Largest(holder.Run, holder.End, finding, depth) ?? Largest(rise.Run.Id, rise.Start, finding, depth)
            : null;
        var root = culprit.Root ?? earlier?.Root ?? rise.RootedHere(causes[CauseIds.Regulation], Basis.Held);
        return settled[finding] = new(rise.Run.Id, rise.Step, finding.Minutes, finding.When, culprit.Basis, root)
        {
            HeldBy = culprit.Holder?.Run,
            Chain = earlier is null ? [] : [new(earlier.Run, earlier.Step), .. earlier.Chain],
            Evidence = [.. culprit.Evidence.Concat(rise.Evidence).Distinct()],
            Note = culprit.Note,
            AwaitsCommission = finding.AwaitsCommission,
        };
    }

    /// <summary>The largest loss of the cause that did most to make a run as late as it was at a time; null if it was on time.</summary>
    private Loss? Largest(RunId run, Instant time, Finding held, int depth)
    {
        if (inquiryInto(run) is not { } inquiry)
            return null;

        // What it had made up again explains nothing.
        var lastOnTime = inquiry.Run.Points.LastOrDefault(point => point.Lateness == 0 && point.Actual!.At <= time).Actual?.At;
        return inquiry.Findings
            .Where(finding => finding.Rise.End <= time && !(finding.Rise.End <= lastOnTime) && CanHaveCaused(finding, held))
            .Select(finding => LossOf(finding, depth + 1))
            .GroupBy(loss => loss.Cause)
            .MaxBy(losses => losses.Sum(loss => loss.Minutes))
            ?.MaxBy(loss => loss.Minutes);
    }

    /// <summary>
    /// Two trains may each have waited for the other. The wait that began first is the cause, so that no chain is a circle.
    /// </summary>
    private static bool CanHaveCaused(Finding finding, Finding held) =>
        finding.Culprit.Holder is null || Order(finding).CompareTo(Order(held)) < 0;

    private static (Instant, Instant, bool) Order(Finding finding) =>
        (finding.When.Start + (finding.When.Duration / 2), finding.Rise.End, finding.Culprit.Evidence.Count == 0);
}
