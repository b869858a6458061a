using DispatchHub.Core.Events;
using DispatchHub.Reports.Daily;
using DispatchHub.Reports.Documents;
using static DispatchHub.Reports.Tests.Daily.Reporting;

namespace DispatchHub.Reports.Tests.Daily;

public sealed class ChangeAfterClosingTests
{
    [Fact]
    public void A_day_that_stands_as_issued_has_no_notice()
    {
        var report = Reissued(ReportedDay.Events(), ReportedDay.Events());

        Assert.Equal((null, null), (report.Notice, report.Find("changes")));
    }

    [Fact]
    public void A_ruling_shows_whose_minutes_moved_and_who_moved_them()
    {
        var report = Reissued(ReportedDay.Events(), [.. ReportedDay.Events(), ReportedDay.Ruling]);

        Assert.StartsWith("Changed since it was issued on 4 May 2026, 17:31", report.Notice);
        Assert.Equal(["Wagons (В)", "Track (П)", "Train 101"], report.Column("changes", "what"));
        Assert.Equal(["14 min, late trains 1", "0 min, late trains 0"], report.Row("changes", "department/wagon")[1..3]);
        Assert.Contains("Koval", report.Column("changes", "entry")[^1]);
    }

    [Fact]
    public void Times_that_come_late_turn_an_unknown_train_into_one_on_time()
    {
        var report = Reissued([.. ReportedDay.Events().Where(e => e is not TimeReported { Train: "102" })], ReportedDay.Events());

        Assert.Equal(["end unknown", "ended on time"], report.Row("changes", "2026-05-04/102")[1..3]);
        Assert.StartsWith("66.7%", report.Row("changes", "passenger/ran")[2]);
    }

    private static ReportDocument Reissued(IReadOnlyList<RailEvent> then, IReadOnlyList<RailEvent> now) =>
        (Report(events: now) with { Issued = IssuedReport.Of(Report(events: then).Findings, ReportedDay.At("17:31")) }).InEnglish();
}
