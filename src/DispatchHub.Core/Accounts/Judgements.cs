using DispatchHub.Core.Attribution;
using DispatchHub.Core.Attribution.Inquiry;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Accounts;

/// <summary>One date's runs with their losses. Each stands until an inquiry that it consulted is reopened.</summary>
/// <param name="recorded">Null for a run of which nothing is recorded.</param>
internal sealed class Judgements(CauseTable causes, Func<RunId, Run?> recorded, Func<Run, RunInquiry> inquiry)
{
    private readonly Dictionary<RunId, Conclusion> conclusions = [];

    /// <summary>The call from which a conclusion no longer stands.</summary>
    private readonly Dictionary<RunId, int> reopened = [];
    private readonly Dictionary<RunId, HashSet<RunId>> consultedBy = [];
    private readonly HashSet<RunId> doubted = [];
    private readonly HashSet<RunId> moved = [];
    private Dictionary<RunId, int> places = [];
    private IReadOnlyList<Run> plans = [];
    private Run[] runs = [];

    /// <summary>Sets which runs the date has. One whose plan is not what it was must also be reopened.</summary>
    public void List(IReadOnlyList<Run> planned)
    {
        runs = [.. planned.Select(plan => places.TryGetValue(plan.Id, out var place) ? runs[place] : plan)];
        doubted.UnionWith(planned.Select(plan => plan.Id).Where(id => !places.ContainsKey(id)));
        (plans, places) = (planned, planned.Index().ToDictionary(plan => plan.Item.Id, plan => plan.Index));
    }

    public void Reopen(Onward steps)
    {
        reopened[steps.Run] = Math.Min(steps.Call, reopened.GetValueOrDefault(steps.Run, int.MaxValue));
        doubted.Add(steps.Run);
        if (consultedBy.Remove(steps.Run, out var others))
            doubted.UnionWith(others);
    }

    public void Reopen(Func<Conclusion, bool> isOutdated)
    {
        foreach (var (run, conclusion) in conclusions)
        {
            if (isOutdated(conclusion))
                Reopen(new Onward(run));
        }
    }

    /// <summary>The run is recorded anew. Unless it is also reopened, its losses stand.</summary>
    public void Refresh(RunId run) => moved.Add(run);

    /// <summary>In the order listed. A run that comes out as before is the same object.</summary>
    public IReadOnlyList<Run> Runs()
    {
        moved.UnionWith(doubted);

        // Earlier accounts hold the old array.
        runs = moved.Count > 0 ? [.. runs] : runs;
        foreach (var id in moved)
        {
            if (!places.TryGetValue(id, out var place))
                continue;
            var old = runs[place];
            var run = doubted.Contains(id) ? Judge(plans[place]) : recorded(id)! with { Losses = old.Losses, IdleCauses = old.IdleCauses };
            runs[place] = RunLikeness.Same(old, run) ? old : run;
        }

        doubted.Clear();
        moved.Clear();
        return runs;
    }

    private Run Judge(Run plan)
    {
        if (InquiryInto(plan.Id) is not { } conclusion)
            return plan;

        // While trains are coupled they count as one, and the leader answers for both.
        var knockOn = new KnockOn(causes, other => Consult(other, plan.Id));
        return recorded(plan.Id)! with
        {
            Losses = [.. conclusion.Findings.Where(finding => !finding.Rise.IsCoupled).Select(knockOn.LossOf)],
            IdleCauses = conclusion.IdleCauses,
        };
    }

    private Conclusion? Consult(RunId other, RunId asker)
    {
        (consultedBy.TryGetValue(other, out var askers) ? askers : consultedBy[other] = []).Add(asker);
        return InquiryInto(other);
    }

    private Conclusion? InquiryInto(RunId run)
    {
        var known = conclusions.GetValueOrDefault(run);
        if (!reopened.Remove(run, out var call) && known is not null)
            return known;

        conclusions.Remove(run);
        var standing = known?.Examinations.TakeWhile(each => each.Rise.Step.ToCall < call) ?? [];
        return recorded(run) is { } record ? conclusions[run] = inquiry(record).Conclude(standing) : null;
    }
}
