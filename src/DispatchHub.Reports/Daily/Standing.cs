using DispatchHub.Core.Punctuality;
using DispatchHub.Core.Railways;
using DispatchHub.Reports.Results;

namespace DispatchHub.Reports.Daily;

/// <summary>How some days went, in the few figures by which periods are compared.</summary>
/// <param name="Days">Those of them that have any record.</param>
internal sealed record Standing(DateInterval Period, IReadOnlyList<DayFigures> Days)
{
    public int Minutes => Days.Sum(day => day.Departments.Values.Sum(department => department.Minutes));

    public static Standing Of(DateInterval period, IEnumerable<DayFigures> days) =>
        new(period, [.. days.Where(day => period.Contains(LocalDate.FromDateOnly(day.Day)) && HasRecord(day))]);

    /// <summary>With no group, all but transfer trains.</summary>
    public Tally Ran(ReportGroup? group = null)
    {
        var ran = Days.SelectMany(day => day.Groups)
            .Where(entry => group is { } only ? entry.Key == only.Id() : entry.Key != ReportGroup.Transfer.Id())
            .Aggregate(new RunningFigures(0, 0, 0, 0, 0, 0), (sum, entry) => sum.Plus(entry.Value.Ran));
        return new(ran.OnTime, ran.BroughtBack, ran.Reduced, ran.Unchanged, ran.Late, ran.Unknown, 0);
    }

    public int Judged(ReportGroup? group = null) => Judged(Ran(group));

    private static int Judged(Tally ran) => ran.OnTime + ran.Reduced + ran.Unchanged + ran.Late;

    private static bool HasRecord(DayFigures day) =>
        day.Departments.Count > 0 || day.Groups.Values.Any(group => group.FulfilmentPercent is not null);
}
