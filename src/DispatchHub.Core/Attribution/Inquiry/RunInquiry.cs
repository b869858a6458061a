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

    /// <summary>What the telemetry showed of each rise, before people's word was heard.</summary>
    public required IReadOnlyList<Examination> Examinations { get; init; }
}

/// <summary>The telemetry's account of one rise.</summary>
internal sealed record Examination(Rise Rise, List<Finding> Findings);

/// <summary>The direct cause of every minute that one run lost: people's word first, then the telemetry, then a default.</summary>
internal sealed class RunInquiry(Run run, Railway railway, Func<Onward, Scene> sceneOf, DetectorStops detectors)
{
    /// <summary>The most that braking for a stop that was not planned, or starting from it, adds to a section.</summary>
    private const int StartingMinutes = 3;

    /// <param name="standing">Of its first rises, as far as nothing that they rest on has changed.</param>
    public Conclusion Conclude(IEnumerable<Examination> standing)
    {
        var (rises, examinations) = (Rise.Along(run).ToList(), standing.ToList());
        examinations.AddRange(rises.Skip(examinations.Count).Select(rise => new Examination(rise, Shown(rise))));
        var testimony = new Testimony(run, railway.Causes);
        var findings = examinations.SelectMany(each => testimony.Over(each.Rise, each.Findings)).ToList();
        return new(run, findings.ConvertAll(finding => FollowingFromAStop(finding, findings) ?? finding), testimony.Idle(rises))
        {
            LookedUntil = rises.Count == 0 ? Instant.MinValue : rises.Max(StationInquiry.Foreseeable) + Scene.Hindsight,
            Examinations = examinations,
        };
    }

    private List<Finding> Shown(Rise rise)
    {
        var (step, scene) = (rise.Step, sceneOf(new(run.Id, rise.Step.ToCall)));
        var way = scene.WayOf(run);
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
            railway.SectionBetween(run.Calls[call].Station, run.Calls[call + 1].Station) is { } section
                ? new SectionInquiry(scene, rise, way, section, call).Claims(stood)
                : []);
        var slow = run.Category == Category.Suburban ? CauseIds.SuburbanRunningTime : CauseIds.LocomotiveRunningTime;
        return Shares.Of(rise, claims, rise.Before is null ? stood : Assume(rise, slow, Basis.Default));
    }

    private bool IsAtTheBoundary(Rise rise) => rise.After.Call == run.Points.First().Call;

    private Culprit Assume(Rise rise, string cause, Basis basis) => new(basis, rise.RootedHere(railway.Causes[cause], basis), []);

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
