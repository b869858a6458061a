using DispatchHub.Core.Events;
using static DispatchHub.Reports.Tests.Daily.Reporting;

namespace DispatchHub.Reports.Tests.Daily;

public sealed class BehindTheFirstPageTests
{
    [Fact]
    public void Passenger_trains_three_minutes_late_are_listed_and_those_two_minutes_late_are_not()
    {
        RailEvent[] events =
            [.. ReportedDay.Ran("103", null, "A - 06:03", "C 06:30 -"), .. ReportedDay.Ran("101", null, "A - 10:02", "C 10:32:59 -")];

        Assert.Equal(["103"], Report(events: events).InEnglish().Column("late", "train"));
    }

    [Fact]
    public void Planned_work_stands_beside_executed()
    {
        var report = Report().InEnglish();

        Assert.Equal(["3", "90", "1.5", "71.1", "62.8", "60.0", "60.0", "0.96"], report.Row("work", "passenger/planned")[2..]);
        Assert.Equal(["3", "90", "1.7", "71.1", "62.8", "51.9", "51.9", "0.83"], report.Row("work", "passenger/executed")[2..]);
    }

    [Fact]
    public void What_is_unknown_unexplained_disputed_or_cancelled_is_counted_and_listed()
    {
        RailEvent[] events =
        [
            .. ReportedDay.Events().Where(e => e is not TimeReported { Train: "102" or "103" }),
            new RunCancelled(new("desk", 2, ReportedDay.At("05:00")), "103") { Date = ReportedDay.Date },
            new LossDisputed(new("desk", 3, ReportedDay.At("13:00")), "101", "B", "B") { Date = ReportedDay.Date },
        ];

        var report = Report(events: events).InEnglish();

        string[] lists = ["unknown", "unexplained", "disputed", "cancelled"];
        Assert.Equal(["102", "6001", "101", "103"], lists.SelectMany(list => report.Column(list, "train")));
        Assert.Equal(["1", "14"], report.Row("questions", "disputed")[1..]);
    }

    [Fact]
    public void The_trains_behind_each_sum_of_minutes_add_up_to_it()
    {
        var split = ReportedDay.Ruling with { Shares = [new("wagon.brake-pressure", 4), ReportedDay.Ruling.Shares[0]] };
        var departments = Report(events: [.. ReportedDay.Events(), split]).InEnglish().Find("departments")!;

        Assert.Equal(4, departments.Rows.Count);
        Assert.All(departments.Rows.Select(row => departments.Find(row.Key, "minutes")!), figure =>
            Assert.Equal(figure.Number, figure.Runs.SelectMany(run => run.Losses).Sum(loss => loss.Minutes)));
    }
}
