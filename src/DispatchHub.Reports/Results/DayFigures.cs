using System.Text.Json.Serialization;
using DispatchHub.Core.Punctuality;
using DispatchHub.Core.Railways;
using DispatchHub.Reports.Documents;

namespace DispatchHub.Reports.Results;

/// <summary>One item of <c>days</c> in <c>report.json</c>. Every count is additive, so a day can be summed from service dates.</summary>
internal sealed record DayFigures(
    DateOnly Day, IReadOnlyDictionary<string, GroupFigures> Groups, IReadOnlyDictionary<string, DepartmentFigures> Departments)
{
    /// <summary>The whole report, where it was asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ReportDocument? Document { get; init; }

    public static DayFigures Of(LocalDate day, PunctualitySheet sheet) =>
        new(
            day.ToDateOnly(),
            Enum.GetValues<ReportGroup>().ToDictionary(group => group.Id(), group => GroupFigures.Of(group, sheet)),
            ById(sheet.ByDepartment().Select(total => (total.Department.Id, new DepartmentFigures(total.Trains, total.Minutes)))));

    public DayFigures Plus(DayFigures other) =>
        new(
            Day,
            Groups.ToDictionary(group => group.Key, group => group.Value.Plus(other.Groups[group.Key])),
            ById(Departments.Concat(other.Departments).Select(department => (department.Key, department.Value))));

    private static SortedDictionary<string, DepartmentFigures> ById(IEnumerable<(string Id, DepartmentFigures Figures)> shares)
    {
        var sums = new SortedDictionary<string, DepartmentFigures>(StringComparer.Ordinal);
        foreach (var (id, share) in shares)
            sums[id] = sums.TryGetValue(id, out var sum) ? new(sum.Trains + share.Trains, sum.Minutes + share.Minutes) : share;
        return sums;
    }
}

/// <param name="Arrived">Only for the groups that carry people.</param>
internal sealed record GroupFigures(
    EndFigures Departed,
    RunningFigures Ran,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] EndFigures? Arrived = null,
    int Cancelled = 0)
{
    public double? FulfilmentPercent =>
        new Tally(Ran.OnTime, Ran.BroughtBack, Ran.Reduced, Ran.Unchanged, Ran.Late, Ran.Unknown, Cancelled).FulfilmentPercent;

    public static GroupFigures Of(ReportGroup group, PunctualitySheet sheet)
    {
        var ran = sheet.TallyOf(group, Indicator.Ran);
        return new(
            EndFigures.Of(sheet.TallyOf(group, Indicator.Departed)),
            new(ran.OnTime, ran.BroughtBack, ran.Reduced, ran.Unchanged, ran.Late, ran.Unknown),
            group is ReportGroup.Passenger or ReportGroup.Suburban ? EndFigures.Of(sheet.TallyOf(group, Indicator.Arrived)) : null,
            ran.Cancelled);
    }

    public GroupFigures Plus(GroupFigures other) =>
        new(Departed.Plus(other.Departed), Ran.Plus(other.Ran), Arrived?.Plus(other.Arrived!), Cancelled + other.Cancelled);
}

/// <summary>Departures from the origin, or arrivals at the destination.</summary>
internal sealed record EndFigures(int OnTime, int Late, int Unknown)
{
    public static EndFigures Of(Tally tally) => new(tally.OnTime, tally.Late, tally.Unknown);

    public EndFigures Plus(EndFigures other) => new(OnTime + other.OnTime, Late + other.Late, Unknown + other.Unknown);
}

internal sealed record RunningFigures(int OnTime, int BroughtBack, int Reduced, int Unchanged, int Late, int Unknown)
{
    public RunningFigures Plus(RunningFigures other) =>
        new(
            OnTime + other.OnTime,
            BroughtBack + other.BroughtBack,
            Reduced + other.Reduced,
            Unchanged + other.Unchanged,
            Late + other.Late,
            Unknown + other.Unknown);
}

internal sealed record DepartmentFigures(int Trains, int Minutes);
