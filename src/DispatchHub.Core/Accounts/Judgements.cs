using DispatchHub.Core.Attribution;
using DispatchHub.Core.Attribution.Inquiry;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Accounts;

/// <summary>One date's runs with their losses. Each stands until an inquiry that it consulted is reopened.</summary>
/// <param name="inquire">Null for a run of which nothing is recorded.</param>
internal sealed class Judgements(CauseTable causes, Func<RunId, RunInquiry?> inquire)
{
    private readonly Dictionary<RunId, RunInquiry> inquiries = [];
    private readonly Dictionary<RunId, HashSet<RunId>> consultedBy = [];
    private readonly HashSet<RunId> doubted = [];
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

    public void Reopen(RunId run)
    {
        inquiries.Remove(run);
        doubted.Add(run);
        if (consultedBy.Remove(run, out var others))
            doubted.UnionWith(others);
    }

    /// <summary>Reopens every inquiry that looked as far as this time.</summary>
    public void ReopenFrom(Instant time)
    {
        foreach (var (run, inquiry) in inquiries)
        {
            if (inquiry.LookedUntil >= time)
                Reopen(run);
        }
    }

    /// <summary>In the order listed. A run that comes out as before is the same object.</summary>
    public IReadOnlyList<Run> Runs()
    {
        // Earlier accounts hold the old array.
        runs = doubted.Count > 0 ? [.. runs] : runs;
        foreach (var id in doubted)
        {
            if (places.TryGetValue(id, out var place) && Judge(plans[place]) is var run && !RunLikeness.Same(runs[place], run))
                runs[place] = run;
        }

        doubted.Clear();
        return runs;
    }

    private Run Judge(Run plan)
    {
        if (InquiryInto(plan.Id) is not { } inquiry)
            return plan;

        // While trains are coupled they count as one, and the leader answers for both.
        var knockOn = new KnockOn(causes, other => Consult(other, plan.Id));
        return inquiry.Run with
        {
            Losses = [.. inquiry.Findings.Where(finding => !finding.Rise.IsCoupled).Select(knockOn.LossOf)],
            IdleCauses = inquiry.IdleCauses,
        };
    }

    private RunInquiry? Consult(RunId other, RunId asker)
    {
        (consultedBy.TryGetValue(other, out var askers) ? askers : consultedBy[other] = []).Add(asker);
        return InquiryInto(other);
    }

    private RunInquiry? InquiryInto(RunId run) =>
        inquiries.TryGetValue(run, out var known) ? known : inquire(run) is { } fresh ? inquiries[run] = fresh : null;
}
