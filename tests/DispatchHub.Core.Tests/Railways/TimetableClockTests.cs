using NodaTime.Text;

namespace DispatchHub.Core.Tests.Railways;

public sealed class TimetableClockTests
{
    [Theory]
    [InlineData("2026-05-04", "23:50 00:10", "05-04T20:50 05-04T21:10")]
    [InlineData("2026-05-04", "23:50 24:10 00:20", "05-04T20:50 05-04T21:10 05-04T21:20")]
    [InlineData("2026-05-04", "23:50 00:10 24:20", "05-04T20:50 05-04T21:10 05-04T21:20")]
    [InlineData("2024-03-31", "02:50 03:20 04:40", "03-31T00:50 03-31T01:20 03-31T01:40")]
    [InlineData("2024-10-27", "02:50 03:20 04:10", "10-26T23:50 10-27T00:20 10-27T02:10")]
    [InlineData("2024-10-27", "03:50 03:10 03:30", "10-27T00:50 10-27T01:10 10-27T01:30")]
    [InlineData("2024-03-29", "23:00 22:00 04:40", "03-29T21:00 03-30T20:00 03-31T01:40")]
    [InlineData("2024-10-28", "00:30 23:00", "10-27T22:30 10-28T21:00")]
    public void Times_run_on_across_midnight_and_clock_changes(string date, string written, string utc)
    {
        var clock = new TimetableClock(LocalDatePattern.Iso.Parse(date).Value, Kyiv);
        var pattern = InstantPattern.CreateWithInvariantCulture("MM-dd'T'HH:mm");

        Assert.Equal(utc, string.Join(' ', written.Split(' ').Select(time => pattern.Format(clock.Next(Clock(time))!.Value))));
    }

    [Fact]
    public void A_path_that_starts_after_24_00_belongs_to_the_next_date()
    {
        var path =
            new TrainPath("1", Category.Fast, RunningDays.On(Date), [new("A", null, Clock("24:30")), new("B", Clock("24:40"), null)]);

        Assert.False(path.RunsOn(Date));
        Assert.True(path.RunsOn(Date.PlusDays(1)));
        Assert.Equal(At("24:30"), path.On(Date.PlusDays(1), Kyiv).PlannedStart);
    }

    [Theory]
    [InlineData("17:00:59", 4)]
    [InlineData("17:01:00", 5)]
    public void The_reporting_day_runs_through_its_last_minute(string time, int day)
    {
        var settings = new RailwaySettings("Test", Kyiv);

        Assert.Equal(new LocalDate(2026, 5, day), settings.ReportingDayOf(At(time)));
        Assert.True(settings.SpanOfReportingDay(new(2026, 5, day)).Contains(At(time)));
    }

    [Fact]
    public void The_reporting_day_with_the_autumn_clock_change_has_25_hours() =>
        Assert.Equal(Duration.FromHours(25), new RailwaySettings("Test", Kyiv).SpanOfReportingDay(new(2024, 10, 27)).Duration);
}
