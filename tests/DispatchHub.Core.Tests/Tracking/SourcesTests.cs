namespace DispatchHub.Core.Tests.Tracking;

public sealed class SourcesTests
{
    [Fact]
    public void Circuits_prevail_over_reported_times_and_a_wide_difference_is_listed()
    {
        var day = SingleTrack("A", "B").Plan("6001", "A 10:00", "B 10:10").Drove("6001", "A 10:02", "B 10:15")
            .Ran("6001", "A 10:00", "B 10:10");

        Assert.Equal("A 10:02, B 10:15", day.TimesOf("6001"));
        var difference = Assert.Single(day.RunOf("6001").Discrepancies);
        Assert.Equal(("B", TimeSource.Reported), (difference.Station, difference.Other.Source));
    }

    [Fact]
    public void Reported_times_are_written_as_reported_even_where_they_run_backwards()
    {
        var day = SingleTrack("A", "B", "C").Plan("6001", "A 10:00", "B 10:10 10:11", "C 10:20")
            .Ran("6001", "A 10:00", "B 10:12 10:11", "C 10:20");

        Assert.Equal("A 10:00, B 10:12 10:11, C 10:20", day.TimesOf("6001"));
    }

    [Fact]
    public void A_very_late_train_on_a_ring_has_each_time_on_the_right_visit()
    {
        string[] actual = ["A 10:30", "B 10:40 10:41", "C 10:50 10:51", "B 11:00 11:01", "A 11:10"];
        var day = SingleTrack("A", "B", "C").Plan("6001", "A 10:00", "B 10:10 10:11", "C 10:20 10:21", "B 10:30 10:31", "A 10:40")
            .Ran("6001", actual);

        Assert.Equal(string.Join(", ", actual), day.TimesOf("6001"));
    }

    [Fact]
    public void Freight_that_runs_hours_early_is_found_and_has_lost_nothing()
    {
        var day = SingleTrack("A", "B").Plan("2001", "A 03:00", "B 03:10");
        day.Then(At("03:00") - Duration.FromHours(6), id => new TimeReported(id, "2001", "A", TimingKind.Departure));

        Assert.Equal("A 21:00, B ?", day.TimesOf("2001"));
        Assert.Empty(day.LossesOf("2001"));
    }

    [Fact]
    public void A_time_for_a_train_or_a_call_that_is_in_no_plan_is_kept_with_the_reason()
    {
        var day = SingleTrack("A", "B", "C").Plan("6001", "A 10:00", "B 10:10").Ran("6001", "A 10:00", "C 10:20")
            .Ran("77", "A 11:00", "B ?");

        Assert.Collection(
            day.Account.Unused,
            unused => Assert.Contains("no such call at \"C\"", unused.Reason),
            unused => Assert.Contains("Train \"77\" has no run", unused.Reason));
    }
}
