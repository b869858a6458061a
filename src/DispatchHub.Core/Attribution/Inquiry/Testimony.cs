using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Attribution.Inquiry;

/// <summary>What people have said of one run's losses. A ruling is final; a later word replaces an earlier one of its rank.</summary>
internal sealed class Testimony(Run run, CauseTable causes)
{
    private readonly List<LossEntry> words = [.. run.History.Standing<LossEntry>()];

    /// <summary>The findings as the word on this loss has them, or as they are if there is none.</summary>
    public IEnumerable<Finding> Over(Rise rise, List<Finding> shown)
    {
        var about = words.FindAll(word => IsAbout(word, rise.Step));
        var ruling = about.OfType<RulingMade>().LastOrDefault();
        var findings = ruling is not null ? Divide(rise, ruling, ruling.Shares, Basis.Ruling, shown)
            : about.OfType<CauseGiven>().LastOrDefault() is { } note ? Divide(rise, note, note.Shares, Basis.Note, shown)
            : shown;
        var disputed = about.Exists(word => word is LossDisputed);
        return findings.Select(finding => finding with
        {
            AwaitsCommission = ruling is null && (disputed || finding.Culprit.Root?.Cause.Id == CauseIds.CrossingAccident),
        });
    }

    /// <summary>The causes given where nothing was lost.</summary>
    public List<LossEntry> Idle(IReadOnlyList<Rise> rises) =>
        words.FindAll(word => word is not LossDisputed && !rises.Any(rise => IsAbout(word, rise.Step)));

    /// <summary>The word names the step, or a part of a step over unknown times, or several steps on end.</summary>
    private bool IsAbout(LossEntry word, Step step) =>
        run.CallsAt(word.To, word.Visit).Any(to =>
        {
            var from = word.From is null ? -1 : run.CallsAt(word.From).Where(call => call <= to).DefaultIfEmpty(int.MaxValue).Last();
            return (from, to) == (step.FromCall, step.ToCall)
                || (from < to && from >= 0 && step.FromCall >= from && step.ToCall <= to
                    && !(step.IsStay && (step.ToCall == from || step.ToCall == to)))
                || (from <= to && step.FromCall <= from && to <= step.ToCall && (from < to || IsWithin(step, to)));
        });

    /// <summary>A stay lies within a longer step only where a time of that stay is unknown.</summary>
    private bool IsWithin(Step step, int call) =>
        (call > step.FromCall || run.Calls[call].Departure is null)
            && (call < step.ToCall || (run.Calls[call].Arrival is null && run.Calls[call].PlannedArrival is not null));

    /// <summary>
    /// Stated minutes come first, as far as they go; a share with none takes the rest, and failing that the telemetry's cause keeps
    /// it.
    /// </summary>
    private List<Finding> Divide(Rise rise, LossEntry word, IReadOnlyList<CauseShare> shares, Basis basis, List<Finding> shown)
    {
        var (findings, left) = (new List<Finding>(), rise.Minutes);
        var open = shares.Count(share => share.Minutes is null);
        foreach (var share in shares.OrderBy(share => share.Minutes is null))
        {
            var minutes = Math.Clamp(share.Minutes ?? ((left + open - 1) / open--), 0, left);
            var cause = causes[basis == Basis.Note && share.Cause == CauseIds.NonAcceptance && !NeighbourAnswers(rise, word)
                ? CauseIds.LateAgreement
                : share.Cause];
            var same = shown.Find(finding => finding.Culprit.Root is { Run: null } root && root.Cause == cause)?.Culprit.Root;
            findings.Add(new(rise, minutes, new(rise.Due, rise.End),
                new(basis, same ?? rise.RootedHere(cause, basis), [word.Id]) { Note = word.Note }));
            left -= minutes;
        }

        findings.Add(shown.MaxBy(finding => finding.Minutes)! with { Minutes = left });
        return findings.FindAll(finding => finding.Minutes > 0);
    }

    /// <summary>
    /// Non-acceptance counts only on the last section before the neighbour, and only with a record of who is at fault there.
    /// </summary>
    private bool NeighbourAnswers(Rise rise, LossEntry word) =>
        run.Calls[^1].PlannedDeparture is not null && rise.Step.FromCall >= run.Calls.Count - 2
            && !string.IsNullOrWhiteSpace(word.Note ?? word.Staff);
}
