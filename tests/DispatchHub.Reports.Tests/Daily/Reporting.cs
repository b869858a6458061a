using DispatchHub.Core;
using DispatchHub.Core.Events;
using DispatchHub.Reports.Daily;
using DispatchHub.Reports.Documents;

namespace DispatchHub.Reports.Tests.Daily;

internal static class Reporting
{
    public static ReportScope Day { get; } = ReportScope.Day(ReportedDay.Date);

    /// <summary>As made a week later.</summary>
    public static DailyReport Report(ReportScope? scope = null, IEnumerable<RailEvent>? events = null)
    {
        scope ??= Day;
        var accounts = ReportedDay.Accounts(events ?? ReportedDay.Events());
        return new(
            new Findings(scope, ReportedDay.Railway, accounts),
            [.. scope.Background.Select(day => new Findings(scope.On(day), ReportedDay.Railway, accounts).Figures)],
            Issued: null,
            ReportedDay.At("08:00", ReportedDay.Date.PlusDays(7)));
    }

    public static ReportDocument InEnglish(this DailyReport report) => report.In(Language.English);

    public static string[] Row(this ReportDocument report, string table, string row) =>
        [.. report.Find(table)!.Rows.Single(candidate => candidate.Key == row).Cells.Select(cell => cell.Text)];

    public static string[] Column(this ReportDocument report, string table, string column) =>
        [.. report.Find(table)!.Rows.Select(row => row.Cells[report.Find(table)!.IndexOf(column)].Text)];
}
