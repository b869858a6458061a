using DispatchHub.Core;
using DispatchHub.Core.Punctuality;
using DispatchHub.Core.Railways;

namespace DispatchHub.Server.Display.Views;

internal sealed record GroupView(ReportGroup Group, Tally Ran);

internal sealed record DepartmentView(string Id, string Letter, Phrase Name, int Minutes, int Trains);

/// <summary>The whole railway's reporting day so far, as its daily report counts it.</summary>
internal sealed record PunctualityView(
    LocalDate Day, Instant Since, IReadOnlyList<GroupView> Groups, IReadOnlyList<DepartmentView> Departments)
{
    public static PunctualityView Of(Scene scene)
    {
        var settings = scene.Railway.Settings;
        var day = scene.Mode == SceneMode.Day ? scene.Day : settings.ReportingDayOf(scene.Now);
        var span = settings.SpanOfReportingDay(day);
        var sheet = PunctualitySheet.Of(scene.Accounts).Within(span);
        return new(
            day,
            span.Start,
            [.. Enum.GetValues<ReportGroup>().Select(group => new GroupView(group, sheet.TallyOf(group, Indicator.Ran)))],
            [
                .. sheet.ByDepartment().Select(total => new DepartmentView(
                    total.Department.Id, LossView.LetterOf(total.Department), total.Department.Name, total.Minutes, total.Trains)),
            ]);
    }
}
