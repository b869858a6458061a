using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Attribution.Inquiry;

/// <summary>What an inquiry into one run came to.</summary>
/// <param name="Findings">In running order.</param>
internal sealed record Conclusion(Run Run, IReadOnlyList<Finding> Findings, IReadOnlyList<LossEntry> IdleCauses)
{
    /// <summary>What happens on the line after this time can't change the findings.</summary>
    public required Instant LookedUntil { get; init; }
}

/// <summary>The direct cause of every minute that one run lost: people's word first, then the telemetry, then a default.</summary>
internal sealed class RunInquiry(Run run, Scene scene, DetectorStops detectors)
{
    /// <summary>The most that braking for a stop that was not planned, or starting from it, adds to a section.</summary>
    private const int StartingMinutes = 3;

    private readonly Way way = scene.WayOf(run);

    public Conclusion Conclude()
    {
        var rises = Rise.Along(run).ToList();
        var testimony = new Testimony(run, scene.Railway.Causes);
        var findings = rises.SelectMany(rise => testimony.Over(rise, Shown(rise))).ToList();
        return new(run, findings.ConvertAll(finding => FollowingFromAStop(finding, findings) ?? finding), testimony.Idle(rises))
        {
            LookedUntil = rises.Count == 0 ? Instant.MinValue : rises.Max(rise => rise.End) + Scene.Hindsight,
        };
    }

    private List<Finding> Shown(Rise rise)
    {
        var step = rise.Step;
        if (rise.IsCoupled && run.Coupling is { } coupling)
            return [new(rise, rise.Minutes, new(rise.Due, rise.End),
                new(Basis.Held, null, []) { Holder = new(coupling.Behind, step.To, step.To, rise.Start, rise.End) })];
        if (detectors.Blame(rise, scene) is { } detector)
            return Shares.Of(rise, [], detector);
        if (step.IsEntry)
            return Shares.Of(rise, EntryInquiry.Claims(scene, rise, way),
                Assume(rise, CauseIds.LateHandover, IsAtTheBoundary(rise) ? Basis.Handover : Basis.Default));

        var stood = Assume(rise, CauseIds.Unrecorded, Basis.Default);
        if (step.IsStay)
            return Shares.Of(rise, new StationInquiry(scene, rise, way).Claims(), stood);

        var claims = Enumerable.Range(step.FromCall, step.ToCall - step.FromCall).SelectMany(call =>
            scene.Railway.SectionBetween(run.Calls[call].Station, run.Calls[call + 1].Station) is { } section
                ? new SectionInquiry(scene, rise, way, section, call).Claims(stood)
                : []);
        var slow = run.Category == Category.Suburban ? CauseIds.SuburbanRunningTime : CauseIds.LocomotiveRunningTime;
        return Shares.Of(rise, claims, rise.Before is null ? stood : Assume(rise, slow, Basis.Default));
    }

    private bool IsAtTheBoundary(Rise rise) => rise.After.Call == run.Points.First().Call;

    private Culprit Assume(Rise rise, string cause, Basis basis) => new(basis, rise.RootedHere(scene.Railway.Causes[cause], basis), []);

    /// <summary>
    /// Causes that follow from a first one go to the first: a stop where a pass was planned also costs braking and starting.
    /// </summary>
    private Finding? FollowingFromAStop(Finding finding, List<Finding> all)
    {
        var step = finding.Rise.Step;
        if (finding.Culprit.Basis != Basis.Default || step.IsStay || step.IsEntry || finding.Minutes > StartingMinutes)
            return null;

        var stop = all.Where(other => other.Rise.Step.IsStay && run.Calls[other.Rise.Step.ToCall].IsPlannedPass
                && (other.Rise.Step.ToCall == step.FromCall
                    || (other.Rise.Step.ToCall == step.ToCall && finding.Minutes < StartingMinutes)))
            .MaxBy(other => other.Minutes);
        return stop is null ? null : finding with { Culprit = stop.Culprit, When = stop.When };
    }
}
