using DispatchHub.Core.Punctuality;

namespace DispatchHub.Core.Tests.Punctuality;

public sealed class PunctualityTests
{
    private static Story Through(string train, int entry, int exit) =>
        DoubleTrack("A", "B").Plan(train, "A 10:00 10:20", "B 10:30").Ran(train, $"A 10:{entry} 10:20", $"B 10:{30 + exit}");

    [Theory]
    [InlineData("1", 0, 0, "OnTime")]
    [InlineData("1", 5, 2, "Reduced")]
    [InlineData("1", 5, 5, "Unchanged")]
    [InlineData("1", 5, 6, "Late")]
    [InlineData("2001", 5, 5, "OnTime")]
    [InlineData("2001", 5, 6, "Late")]
    public void A_run_is_judged_by_how_its_lateness_changed(string train, int entry, int exit, string outcome) =>
        Assert.Equal(outcome,
            Through(train, entry, exit).Sheet.Verdicts.Single(verdict => verdict.Indicator == Indicator.Ran).Outcome.ToString());

    [Fact]
    public void A_train_brought_back_is_on_time_too() =>
        Assert.Equal(new Tally(1, BroughtBack: 1, 0, 0, 0, 0, 0), Through("1", 5, 0).Sheet.TotalOf(Indicator.Ran));

    [Fact]
    public void Lateness_below_the_railway_s_limit_counts_as_none_and_its_minutes_are_still_charged()
    {
        var day = Through("1", 0, 4);
        day.Settings = day.Settings with { LateFromMinutes = new Dictionary<ReportGroup, int> { [ReportGroup.Passenger] = 5 } };

        Assert.Equal(100, day.Sheet.TotalOf(Indicator.Ran).FulfilmentPercent);
        Assert.Equal([("locomotive", 0, 4)], day.Sheet.ByDepartment().Select(total => (total.Department.Id, total.Trains, total.Minutes)));
    }

    [Fact]
    public void A_missing_time_is_unknown_once_it_is_due_and_never_on_time()
    {
        var day = Through("1", 0, 0).Plan("3", "A 09:00", "B 09:10").Plan("5", "A 15:00", "B 15:10");

        Assert.Equal((1, 1), (day.Sheet.TotalOf(Indicator.Ran).OnTime, day.Sheet.TotalOf(Indicator.Ran).Unknown));
    }

    [Fact]
    public void A_late_train_goes_to_the_department_with_most_of_its_minutes_and_on_a_tie_to_the_earlier()
    {
        var day = DoubleTrack("A", "B").Plan("1", "A 10:00", "B 10:10").Ran("1", "A 10:04", "B 10:18")
            .Note("1", at: "A", "wagon.inspection");

        Assert.Equal([("locomotive", 0), ("wagon", 1)], day.Sheet.ByDepartment().Select(total => (total.Department.Id, total.Trains)));
    }

    [Fact]
    public void Transfer_trains_are_reported_apart_and_light_engines_not_at_all()
    {
        var day = DoubleTrack("A", "B")
            .Plan("3501", Category.Transfer, "A 10:00", "B 10:10").Ran("3501", "A 10:00", "B 10:20")
            .Plan("4001", Category.LightEngine, "A 12:00", "B 12:10").Ran("4001", "A 12:00", "B 12:20");

        Assert.Equal(1, day.Sheet.TallyOf(ReportGroup.Transfer, Indicator.Ran).Late);
        Assert.Null(day.Sheet.TotalOf(Indicator.Ran).FulfilmentPercent);
        Assert.Empty(day.Sheet.ByDepartment());
    }

    [Fact]
    public void A_run_across_17_00_departs_in_one_reporting_day_and_arrives_in_the_next()
    {
        var day = DoubleTrack("A", "B").Plan("1", "A 16:55", "B 17:05").Ran("1", "A 16:55", "B 17:05");

        Assert.Equal([Indicator.Departed],
            day.Sheet.Within(day.Settings.SpanOfReportingDay(Date)).Verdicts.Select(verdict => verdict.Indicator));
    }
}
