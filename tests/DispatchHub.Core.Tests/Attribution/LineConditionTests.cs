namespace DispatchHub.Core.Tests.Attribution;

public sealed class LineConditionTests
{
    private static Story LeftAt(string departure, string arrival) =>
        SingleTrack("A", "B", "C").Plan("2001", "A 10:00", "B 10:10").Ran("2001", $"A {departure}", $"B {arrival}");

    [Fact]
    public void A_fault_ahead_holds_the_train_from_before_it_was_reported()
    {
        var day = LeftAt("10:20", "10:30").Fault("AB-1", "track.circuit-fault", "10:03", "10:19");

        var loss = Assert.Single(day.LossesOf("2001"));
        Assert.Equal((20, "track.circuit-fault", Basis.Fault), (loss.Minutes, loss.Cause.Id, loss.Basis));
        Assert.Contains(day.Events.OfType<FaultReported>().First().Id, loss.Evidence);
    }

    [Theory]
    [InlineData("A-S")]
    [InlineData("BC-2")]
    public void A_fault_that_is_near_and_not_in_the_way_holds_nobody(string asset) =>
        Assert.Equal([(20, "operations.unrecorded")],
            LeftAt("10:20", "10:30").Fault(asset, "track.circuit-fault", "09:55", "10:19").ChargesOf("2001"));

    [Fact]
    public void A_fault_on_the_track_beside_the_train_holds_nobody()
    {
        var day = SingleTrack("A", "B").Plan("2001", "A 10:00", "B 10:10").Drove("2001", "A/1 10:20", "B 10:30")
            .Fault("A-2/N", "signalling.equipment", "09:55", "10:19");

        Assert.Equal([(20, "operations.unrecorded")], day.ChargesOf("2001"));
    }

    [Fact]
    public void A_restriction_takes_no_more_than_it_can_cost()
    {
        var day = LeftAt("10:00", "10:25").Then("06:00", id => new SpeedRestricted(id, "R1", "main", 4, 6, 25, Between("08:00", "12:00")));

        Assert.Equal([(4, "track.speed-restriction"), (11, "locomotive.running-time")], day.ChargesOf("2001"));
    }

    [Fact]
    public void Independent_causes_each_get_their_own_minutes()
    {
        var day = LeftAt("10:40", "10:50").Window("A", "B", "09:00", "10:25").Fault("A-N", "signalling.equipment", "10:35", "10:40");

        Assert.Equal([(25, "track.window"), (15, "signalling.equipment")], day.ChargesOf("2001"));
    }

    [Fact]
    public void A_train_that_could_not_clear_the_section_in_time_waits_for_the_window_too() =>
        Assert.Equal([(60, "track.window")], LeftAt("11:00", "11:10").Window("A", "B", "10:06", "11:00").ChargesOf("2001"));

    [Fact]
    public void A_window_that_is_entered_afterwards_reopens_a_stay_before_a_long_section()
    {
        var day = SingleTrack("A", "B").Plan("2001", "A 10:00", "B 11:00").Ran("2001", "A 10:10", "B 11:10")
            .Window("A", "B", "11:20", "12:00", entered: "11:15");

        Assert.Equal([(10, "track.window")], day.ChargesOf("2001"));
    }

    [Fact]
    public void A_window_extended_after_it_began_has_overrun()
    {
        var day = LeftAt("10:50", "11:00").Window("A", "B", "09:00", "10:30").Window("A", "B", "09:00", "10:50", entered: "10:25");

        Assert.Equal([(30, "track.window"), (20, "track.window-overrun")], day.ChargesOf("2001"));
    }

    [Fact]
    public void A_window_moved_before_it_was_due_has_not_overrun()
    {
        var day = LeftAt("10:50", "11:00").Window("A", "B", "09:00", "10:30").Window("A", "B", "09:20", "10:50", entered: "08:00");

        Assert.Equal([(50, "track.window")], day.ChargesOf("2001"));
    }

    [Fact]
    public void The_overrun_of_a_window_given_late_goes_to_operations()
    {
        var day = LeftAt("10:50", "11:00").Window("A", "B", "09:00", "10:30").Window("A", "B", "09:15", "10:50", entered: "09:15");

        Assert.Equal([(30, "track.window"), (15, "operations.window-overrun"), (5, "track.window-overrun")], day.ChargesOf("2001"));
    }

    [Fact]
    public void An_overrun_goes_to_whoever_is_named_as_its_cause()
    {
        var day = LeftAt("10:50", "11:00").Window("A", "B", "09:00", "10:30")
            .Then("10:45", id =>
                new WindowGranted(id, "W1", "A", "B", Between("09:00", "10:50"), "track") { OverrunCause = "power.window-overrun" });

        Assert.Equal([(30, "track.window"), (20, "power.window-overrun")], day.ChargesOf("2001"));
    }

    [Fact]
    public void A_window_closed_early_holds_nobody_afterwards()
    {
        var day = LeftAt("10:20", "10:30").Window("A", "B", "09:00", "10:30").Window("A", "B", "09:00", "09:40", entered: "09:40");

        Assert.Equal([(20, "operations.unrecorded")], day.ChargesOf("2001"));
    }

    [Theory]
    [InlineData("03:00", null, "signalling.backup")]
    [InlineData("01:00", null, "power.signalling-supply")]
    [InlineData("03:00", 20, "power.signalling-supply")]
    [InlineData("03:00", 40, "signalling.backup")]
    public void Charged_batteries_must_last_eight_hours(string cut, int? hoursSinceAnEarlierCut, string cause)
    {
        static FaultReported Cut(EventId id, bool raised) => new(id, "cut", "A", raised, "power.signalling-supply") { OnBatteries = true };
        var day = LeftAt("10:20", "10:30").Then(cut, id => Cut(id, true)).Fault("A", "power.signalling-supply", "09:58", "10:19");
        if (At(cut) - Duration.FromHours(hoursSinceAnEarlierCut ?? 0) is var restored && hoursSinceAnEarlierCut is not null)
            day.Then(restored - Duration.FromHours(2), id => Cut(id, true)).Then(restored, id => Cut(id, false));

        Assert.Equal([(20, cause)], day.ChargesOf("2001"));
    }
}
