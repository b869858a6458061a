using DispatchHub.Core.Railways;
using DispatchHub.Reports.Daily;
using static DispatchHub.Reports.Tests.Daily.Reporting;

namespace DispatchHub.Reports.Tests.Daily;

public sealed class ScopeTests
{
    [Fact]
    public void A_train_that_ends_after_five_counts_on_the_next_day()
    {
        var (today, tomorrow) = (Report().Findings.Figures, Report(Day.On(ReportedDay.Date.PlusDays(1))).Findings.Figures);

        Assert.Equal((1, 0), (today.Groups["freight"].Departed.OnTime, today.Groups["freight"].Ran.Late));
        Assert.Equal((1, 5), (tomorrow.Groups["freight"].Ran.Late, tomorrow.Departments["locomotive"].Minutes));
    }

    [Theory]
    [InlineData("night", "103")]
    [InlineData("Day", "101 102 6001 2001")]
    [InlineData("11:00 - 12:30", "102 6001")]
    [InlineData("16:00-24:00", "2001")]
    public void A_shift_has_the_trains_that_ended_in_its_hours(string shift, string trains) =>
        Assert.Equal(trains.Split(' '), Report(Day with { Shift = Shift.Parse(shift) }).Findings.Ended.Select(run => run.Id.Train));

    [Fact]
    public void The_night_on_which_the_clocks_go_back_is_thirteen_hours_long() =>
        Assert.Equal(Duration.FromHours(13), Shift.Parse("night")!.On(new(2026, 10, 25), ReportedDay.Railway.Zone).Duration);

    [Fact]
    public void A_line_has_its_own_trains_and_minutes()
    {
        var branch = Report(Day with { Line = "branch" }).InEnglish();

        Assert.Equal(["0.0", "1", "1", "5"], branch.Column("headlines", "now"));
        Assert.Equal("4 May 2026 · line branch", branch.Period);
    }

    [Fact]
    public void A_department_sees_only_its_own_minutes_and_late_trains()
    {
        var wagons = Report(Day with { Department = Department.Of("wagon") }).InEnglish();

        Assert.Equal(["Wagons (В)"], wagons.Column("departments", "department"));
        Assert.Equal(["101"], wagons.Column("late", "train"));
    }

    [Fact]
    public void A_range_shows_where_time_is_lost_day_after_day()
    {
        var yesterday = ReportedDay.Date.PlusDays(-1);

        var report = Report(new(yesterday, ReportedDay.Date), [.. ReportedDay.Events(yesterday), .. ReportedDay.Events()]).InEnglish();

        Assert.Equal([ReportedDay.Markup, "Ґрунь – Дубки"], report.Column("spots", "place"));
        Assert.Equal(["2", "2"], report.Column("spots", "days"));
        Assert.Equal(["19", "24"], report.Column("trend", "minutes"));
    }
}
