namespace DispatchHub.Core.Tests.Attribution;

public sealed class LossTests
{
    [Fact]
    public void A_loss_is_the_rise_in_whole_minutes_of_lateness_over_a_step()
    {
        var day = SingleTrack("A", "B", "C").Plan("2001", "A 10:00 10:05", "B 10:15 10:20", "C 10:30")
            .Ran("2001", "A 10:04:59 10:05", "B 10:15:59 10:23", "C 10:37");

        Assert.Equal(
            [(null, "A", 4, "neighbour.late-handover"), ("B", "B", 3, "operations.unrecorded"), ("B", "C", 4, "locomotive.running-time")],
            day.LossesOf("2001").Select(loss => (loss.Step.From, loss.Step.To, loss.Minutes, loss.Cause.Id)));
    }

    [Fact]
    public void Where_a_time_is_unknown_the_step_reaches_to_the_next_known_one()
    {
        var day = SingleTrack("A", "B", "C").Plan("6001", "A 10:00", "B 10:10 10:11", "C 10:20").Ran("6001", "A 10:00", "B ? ?", "C 10:29");

        var loss = Assert.Single(day.LossesOf("6001"));
        Assert.Equal(
            ("A", "C", 9, "suburban.running-time", true), (loss.Step.From, loss.Step.To, loss.Minutes, loss.Cause.Id, loss.NeedsCause));
    }

    [Fact]
    public void Standing_on_the_line_with_no_reason_is_not_slow_running()
    {
        var day = SingleTrack("A", "B").Plan("2001", "A 10:00", "B 10:10")
            .Sent("2001", true, (0, "09:58"), (0, "10:00:20"), (5, "10:05:20"), (5, "10:17:20"), (10, "10:22:20"), (10, "10:24"));

        Assert.Equal([(12, "operations.unrecorded")], day.ChargesOf("2001"));
    }

    [Fact]
    public void Starting_again_after_a_stop_that_was_not_planned_goes_to_the_cause_of_the_stop()
    {
        var day = SingleTrack("A", "B", "C").Plan("2001", "A 10:00", "B 10:10", "C 10:20")
            .Ran("2001", "A 10:00", "B 10:10 10:20", "C 10:32")
            .Note("2001", at: "B", "wagon.brake-pressure");

        Assert.Equal([(10, "wagon.brake-pressure"), (2, "wagon.brake-pressure")], day.ChargesOf("2001"));
    }

    [Fact]
    public void A_cause_given_where_nothing_was_lost_is_kept_and_shown()
    {
        var day = SingleTrack("A", "B").Plan("2001", "A 10:00", "B 10:10").Ran("2001", "A 10:00", "B 10:10")
            .Note("2001", at: "A", "wagon.inspection");

        Assert.Empty(day.LossesOf("2001"));
        Assert.Single(day.RunOf("2001").IdleCauses);
    }
}
