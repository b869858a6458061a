namespace DispatchHub.Core.Tests.Tracking;

public sealed class NumberingTests
{
    [Fact]
    public void With_no_describer_close_followers_take_their_numbers_from_the_timetable()
    {
        var day = SingleTrack("A", "B", "C")
            .Plan("2001", "A 10:00", "B 10:10", "C 10:20").Drove(null, "A 10:00", "B 10:10", "C 10:20")
            .Plan("2003", "A 10:05", "B 10:15", "C 10:25").Drove(null, "A 10:05", "B 10:15", "C 10:25");

        Assert.Equal(("A 10:00, B 10:10, C 10:20", "A 10:05, B 10:15, C 10:25"), (day.TimesOf("2001"), day.TimesOf("2003")));
    }

    [Fact]
    public void A_late_train_in_another_one_s_time_is_known_by_its_speed_and_stops()
    {
        var day = SingleTrack("A", "B", "C")
            .Plan("1", "A 10:00", "B 10:06", "C 10:12").Drove(null, "A 10:20", "B 10:26", "C 10:32")
            .Plan("6001", "A 10:20", "B 10:32 10:34", "C 10:46").Drove(null, "A 10:26", "B 10:38 10:40", "C 10:52");

        Assert.Equal(("A 10:20, B 10:26, C 10:32", "A 10:26, B 10:38 10:40, C 10:52"), (day.TimesOf("1"), day.TimesOf("6001")));
    }

    [Fact]
    public void A_unit_that_shuttles_with_no_describer_is_each_train_in_turn()
    {
        var day = SingleTrack("A", "B", "C")
            .Plan("6001", "A 10:00", "B 10:10").Plan("6003", "B 10:30", "C 10:40").Plan("6002", "C 10:50", "B 11:00 11:01", "A 11:11")
            .Drove(null, "A 10:00", "B 10:10 10:30", "C 10:40 10:50", "B 11:00 11:01", "A 11:11");

        Assert.Equal(
            ("A 10:00, B 10:10", "B 10:30, C 10:40", "C 10:50, B 11:00 11:01, A 11:11"),
            (day.TimesOf("6001"), day.TimesOf("6003"), day.TimesOf("6002")));
    }

    [Fact]
    public void A_movement_that_may_be_either_of_two_trains_stays_unnumbered()
    {
        var day = SingleTrack("A", "B").Plan("2001", "A 10:00", "B 10:10").Plan("2003", "A 10:05", "B 10:15")
            .Drove(null, "A 10:40", "B 10:50");

        Assert.False(day.Account.HasActualTime);
        Assert.Equal(["A", "B"], Assert.Single(day.Account.Unnumbered).Calls.Select(call => call.Station));
    }

    [Fact]
    public void A_movement_the_other_way_is_not_the_train()
    {
        var day = SingleTrack("A", "B").Plan("2001", "A 10:00", "B 10:10").Drove(null, "B 10:00", "A 10:10");

        Assert.False(day.Account.HasActualTime);
    }

    [Fact]
    public void A_number_that_is_in_no_plan_is_shown_and_given_to_nobody()
    {
        var day = SingleTrack("A", "B").Plan("2001", "A 10:00", "B 10:10").Drove("9999", "A 10:00", "B 10:10");

        Assert.False(day.Account.HasActualTime);
        Assert.Equal("9999", Assert.Single(day.Account.Unnumbered).DescribedAs);
    }
}
