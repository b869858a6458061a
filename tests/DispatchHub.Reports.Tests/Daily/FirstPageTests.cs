using DispatchHub.Core;
using DispatchHub.Core.Events;
using DispatchHub.Reports.Daily;
using DispatchHub.Reports.Drawing;
using DispatchHub.Reports.Print;
using static DispatchHub.Reports.Tests.Daily.Reporting;

namespace DispatchHub.Reports.Tests.Daily;

public sealed class FirstPageTests
{
    [Fact]
    public void It_compares_the_day_with_the_one_before_and_with_the_month_so_far()
    {
        var yesterday = ReportedDay.Ran("101", ReportedDay.Date.PlusDays(-1), "A - 10:00", "B 10:10 10:12", "C 10:30 -");

        var report = Report(events: [.. ReportedDay.Events(), .. yesterday]).InEnglish();

        Assert.Equal(["Kept to the graph, %", "50.0", "100.0", "60.0"], report.Row("headlines", "fulfilment"));
        Assert.Equal(["Minutes lost", "19", "0", "10"], report.Row("headlines", "minutes"));
        Assert.Equal(["100.0", "50.0"], report.Column("trend", "fulfilment"));
        Assert.StartsWith("50.0% of trains kept to the graph, 50.0 points less than the day before.", report.Lead);
    }

    [Fact]
    public void It_says_whose_minutes_they_were_and_which_incidents_cost_most()
    {
        var report = Report().InEnglish();

        Assert.Equal(["Wagons (В)", "1", "14", "0", "14", "74"], report.Row("departments", "wagon"));
        Assert.Equal(["Total", "2", "19", "0", "19", "100"], report.Row("departments", "total"));
        Assert.Equal(["14", "5"], report.Column("incidents", "minutes"));
        Assert.Contains("(assumed)", report.Column("incidents", "cause")[1]);
    }

    [Fact]
    public void In_Ukrainian_it_has_a_decimal_comma_and_the_month_in_the_genitive()
    {
        var report = Report().In(Language.Ukrainian);

        Assert.Equal("4 травня 2026", report.Period);
        Assert.Equal("50,0", report.Row("headlines", "fulfilment")[1]);
    }

    [Fact]
    public void A_day_that_has_not_closed_is_provisional() =>
        Assert.StartsWith("Provisional", (Report() with { Now = ReportedDay.At("17:30") }).InEnglish().Notice);

    [Fact]
    public void A_day_whose_record_breaks_off_says_so() =>
        Assert.StartsWith(
            "Incomplete: the record ends on 4 May 2026, 06:30",
            Report(events: ReportedDay.Events().Where(e => e.Time < ReportedDay.At("07:00"))).InEnglish().Notice);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_ten_departments_and_long_notes_it_is_still_one_page_with_nothing_over_the_edge(bool ukrainian)
    {
        var shares = ReportedDay.Railway.Causes.All.DistinctBy(cause => cause.Department).Take(10)
            .Select(cause => new CauseShare(cause.Id, 1));
        var ruling = ReportedDay.Ruling with { Shares = [.. shares], Note = new string('Ш', 900) };
        var report = Report(events: [.. ReportedDay.Events(), ruling]).In(ukrainian ? Language.Ukrainian : Language.English);

        var pages = new ReportPdf(report).Lay();

        Assert.True(report.Find(TableIds.Departments)!.Rows.Count > 10);
        Assert.Contains(pages[0].Marks.OfType<Caption>(), caption => caption.Text == report.Find(TableIds.Incidents)!.Title);
        Assert.All(pages.SelectMany(page => page.Marks.OfType<Caption>()).Where(caption => caption.Anchor == Anchor.Start), caption =>
            Assert.InRange(caption.At.X + caption.Font.WidthOf(caption.Text), Galley.Margin, Galley.Margin + Galley.Width + 0.5));
    }
}
