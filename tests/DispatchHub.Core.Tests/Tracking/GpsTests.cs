namespace DispatchHub.Core.Tests.Tracking;

public sealed class GpsTests
{
    private static Story Journey(bool withSpeed = true) =>
        SingleTrack("A", "B", "C", "D").Plan("6001", "A 10:00", "B 10:10", "C 10:20 10:22", "D 10:32").Sent(
            "6001", withSpeed, (0.3, "09:58"), (0.3, "10:00:20"), (20.3, "10:20:20"), (20.3, "10:22:20"), (30.3, "10:32:20"),
                (30.3, "10:34"));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Fixes_show_when_a_train_starts_passes_the_axis_and_comes_to_rest(bool withSpeed) =>
        Assert.Equal("A 10:00, B 10:10, C 10:20 10:22, D 10:32", Journey(withSpeed).TimesOf("6001"));

    [Fact]
    public void Strays_are_rejected_whether_off_the_line_or_far_along_it()
    {
        var day = Journey()
            .Then("10:03:05", id => new PositionFixed(id, "6001", new(0, 0), 0))
            .Then("10:05:05", id => new PositionFixed(id, "6001", Sketch.PointAt(10.1), 0))
            .Then("10:21:05", id => new PositionFixed(id, "6001", Sketch.PointAt(21), 60));

        Assert.Equal("A 10:00, B 10:10, C 10:20 10:22, D 10:32", day.TimesOf("6001"));
    }

    [Fact]
    public void A_station_passed_while_the_receiver_was_silent_stays_unknown()
    {
        var day = Journey().Losing(e => Between("10:05", "10:15").Contains(e.Time));

        Assert.Equal("A 10:00, B ?, C 10:20 10:22, D 10:32", day.TimesOf("6001"));
    }

    [Fact]
    public void Standing_at_the_entry_signal_is_not_arriving()
    {
        var day = SingleTrack("A", "B").Plan("6001", "A 10:00", "B 10:10")
            .Sent("6001", true, (0.3, "09:58"), (0.3, "10:00:20"), (9.3, "10:09"), (9.3, "10:19:20"), (10.3, "10:20:20"), (10.3, "10:22"));

        Assert.Equal("A 10:00, B 10:20", day.TimesOf("6001"));
    }

    [Fact]
    public void A_train_that_comes_back_over_the_same_line_is_followed_both_ways()
    {
        var day = SingleTrack("A", "B", "C").Plan("6001", "A 10:00", "B 10:10", "C 10:20 10:30", "B 10:40", "A 10:50").Sent(
            "6001", true, (0, "09:58"), (0, "10:00:20"), (20, "10:20:20"), (20, "10:30:20"), (0, "10:50:20"), (0, "10:52"));

        Assert.Equal("A 10:00, B 10:10, C 10:20 10:30, B 10:40, A 10:50", day.TimesOf("6001"));
    }
}
