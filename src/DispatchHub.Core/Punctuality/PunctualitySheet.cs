using DispatchHub.Core.Accounts;
using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Punctuality;

/// <summary>The counts of one indicator.</summary>
internal sealed record Tally(int OnTime, int BroughtBack, int Reduced, int Unchanged, int Late, int Unknown, int Cancelled)
{
    /// <summary>The share that kept to the graph, to one decimal; null where nothing was judged.</summary>
    public double? FulfilmentPercent => OnTime + Reduced + Unchanged is var kept && kept + Late > 0
        ? Math.Round(100.0 * kept / (kept + Late), 1, MidpointRounding.AwayFromZero)
        : null;

    public static Tally Of(IEnumerable<Verdict> verdicts)
    {
        var by = verdicts.ToLookup(verdict => verdict.Outcome);
        return new(
            by[Outcome.OnTime].Count(),
            by[Outcome.OnTime].Count(verdict => verdict.BroughtBack),
            by[Outcome.Reduced].Count(),
            by[Outcome.Unchanged].Count(),
            by[Outcome.Late].Count(),
            by[Outcome.Unknown].Count(),
            by[Outcome.Cancelled].Count());
    }
}

internal sealed record DepartmentTotal(Department Department, int Trains, int Minutes);

/// <summary>The verdicts and charges of some period. Every figure of the daily report is a count over these, and opens into them.</summary>
internal sealed record PunctualitySheet(IReadOnlyList<Verdict> Verdicts, IReadOnlyList<Charge> Charges)
{
    /// <summary>Judges every run of the service dates that have an actual time.</summary>
    public static PunctualitySheet Of(IEnumerable<DayAccount> accounts)
    {
        var judged = accounts.Where(account => account.HasActualTime)
            .SelectMany(account => account.Runs, (account, run) =>
                (Judge: new RunJudge(account.Railway.Settings, account.Horizon), Run: run))
            .ToList();
        return new([.. judged.SelectMany(item => item.Judge.VerdictsOn(item.Run))],
            [.. judged.Select(item => item.Judge.ChargeFor(item.Run)).OfType<Charge>()]);
    }

    /// <summary>What falls in a reporting day, a shift or any other span.</summary>
    public PunctualitySheet Within(Interval span) =>
        new([.. Verdicts.Where(verdict => span.Contains(verdict.At))], [.. Charges.Where(charge => span.Contains(charge.At))]);

    public Tally TallyOf(ReportGroup group, Indicator indicator) =>
        Tally.Of(Verdicts.Where(verdict => verdict.Group == group && verdict.Indicator == indicator));

    /// <summary>Transfer trains are left out of totals.</summary>
    public Tally TotalOf(Indicator indicator) =>
        Tally.Of(Verdicts.Where(verdict => verdict.Group != ReportGroup.Transfer && verdict.Indicator == indicator));

    /// <summary>Most minutes first.</summary>
    public IReadOnlyList<DepartmentTotal> ByDepartment() =>
    [
        .. Charges.SelectMany(charge => charge.Run.Losses)
            .GroupBy(loss => loss.Department, (department, losses) => new DepartmentTotal(
                department, Charges.Count(charge => charge.LateThrough == department), losses.Sum(loss => loss.Minutes)))
            .OrderByDescending(total => total.Minutes)
            .ThenBy(total => total.Department.Id, StringComparer.Ordinal),
    ];
}
