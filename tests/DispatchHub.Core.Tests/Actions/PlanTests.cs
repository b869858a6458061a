using DispatchHub.Core.Punctuality;

namespace DispatchHub.Core.Tests.Actions;

public sealed class PlanTests
{
    private static Story Line() => DoubleTrack("A", "B", "C").Plan("6001", "A 10:00", "B 10:10 10:12", "C 10:22");

    [Fact]
    public void The_dispatcher_s_time_fills_a_gap_and_prevails_over_the_circuits()
    {
        var day = Line().Drove("6001", "A 10:00", "B 10:15")
            .Then("11:00", id => new TimeCorrected(id, "6001", "B", TimingKind.Arrival, At("10:10")))
            .Then("11:01", id => new TimeCorrected(id, "6001", "C", TimingKind.Arrival, At("10:22")));

        Assert.Equal("A 10:00, B 10:10 ?, C 10:22", day.TimesOf("6001"));
    }

    [Fact]
    public void A_mistaken_report_from_a_station_is_withdrawn()
    {
        var day = Line().Ran("6001", "A 10:00", "B 10:50");
        var mistake = day.Events[^1].Id;

        Assert.Equal("A 10:00, B ?, C ?", day.Then("11:00", id => new EventWithdrawn(id, mistake)).TimesOf("6001"));
    }

    [Fact]
    public void An_unnumbered_movement_is_named()
    {
        var day = SingleTrack("A", "B").Plan("2001", "A 10:00", "B 10:10").Plan("2003", "A 10:05", "B 10:15")
            .Drove(null, "A 10:40", "B 10:50");
        var movement = Assert.Single(day.Account.Unnumbered);

        day.Then("11:00", id => new MovementNamed(id, "2001", movement.Circuit, movement.At));

        Assert.Equal("A 10:40, B 10:50", day.TimesOf("2001"));
        Assert.Empty(day.Account.Unnumbered);
    }

    [Fact]
    public void The_dispatcher_s_name_replaces_a_describer_s_wrong_one()
    {
        var day = SingleTrack("A", "B").Plan("2001", "A 10:00", "B 10:10").Plan("2003", "A 10:05", "B 10:15")
            .Drove("2003", "A 10:40", "B 10:50")
            .Then("11:00", id => new MovementNamed(id, "2001", "AB-2", At("10:45")));

        Assert.Equal(("A 10:40, B 10:50", "A ?, B ?"), (day.TimesOf("2001"), day.TimesOf("2003")));
    }

    [Fact]
    public void A_renumbered_train_is_one_run_under_both_numbers()
    {
        var day = Line().Ran("6001", "A 10:00", "B 10:10").Then("10:11", id => new TrainRenumbered(id, "6001", "B", "6101"))
            .Ran("6101", "B 10:12", "C 10:22");

        Assert.Equal("A 10:00, B 10:10 10:12, C 10:22", day.TimesOf("6001"));
        Assert.Equal([new("B", "6101")], Assert.Single(day.Account.Runs).Renumberings);
    }

    [Fact]
    public void A_cancelled_run_is_counted_apart()
    {
        var day = Line().Plan("6003", "A 11:00", "B 11:10").Ran("6003", "A 11:00", "B 11:10")
            .Then("08:00", id => new RunCancelled(id, "6001"));

        Assert.Equal([Sides.Departure, Sides.Both, Sides.Arrival], day.RunOf("6001").Calls.Select(call => call.Cancelled));
        Assert.Equal(new Tally(1, 0, 0, 0, 0, 0, Cancelled: 1), day.Sheet.TallyOf(ReportGroup.Suburban, Indicator.Ran));
    }

    [Fact]
    public void A_run_cancelled_in_part_is_judged_on_what_is_left()
    {
        var day = Line().Ran("6001", "A 10:00", "B 10:14").Then("10:15", id => new RunCancelled(id, "6001", From: "B"));

        Assert.Equal([Sides.None, Sides.Departure, Sides.Arrival], day.RunOf("6001").Calls.Select(call => call.Cancelled));
        Assert.Equal(1, day.Sheet.TallyOf(ReportGroup.Suburban, Indicator.Arrived).Late);
    }

    [Fact]
    public void An_extra_train_is_tracked_and_judged_like_any_other()
    {
        var day = Line().Drove("2901", "A 12:05", "B 12:15")
            .Then("11:00", id => new ExtraAdded(id, "2901", Category.Freight, [new("A", null, At("12:00")), new("B", At("12:10"), null)]));

        Assert.True(day.RunOf("2901").IsExtra);
        Assert.Equal([(5, "operations.unrecorded")], day.ChargesOf("2901"));
    }

    [Fact]
    public void An_extra_train_cannot_take_a_number_that_is_in_use()
    {
        var day = Line()
            .Then("09:00", id => new ExtraAdded(id, "6001", Category.Freight, [new("A", null, At("12:00")), new("B", At("12:10"), null)]));

        Assert.Contains("is in use", Assert.Single(day.Account.Unused).Reason);
        Assert.Equal(At("10:00"), day.RunOf("6001").PlannedStart);
    }

    [Fact]
    public void A_freight_train_in_a_cancelled_train_s_path_is_judged_against_that_path()
    {
        var day = Line().Plan("2001", "A 08:00", "B 08:12", "C 08:24").Ran("2001", "A 10:00", "B 10:10 10:12", "C 10:25")
            .Then("09:00", id => new RunCancelled(id, "6001")).Then("09:01", id => new PathTaken(id, "2001", "6001"));

        Assert.Equal("6001", day.RunOf("2001").InPathOf);
        Assert.Equal([(3, "locomotive.running-time")], day.ChargesOf("2001"));
    }

    [Fact]
    public void A_passenger_train_cannot_take_another_path()
    {
        var day = Line().Plan("6003", "A 11:00", "B 11:10").Then("09:01", id => new PathTaken(id, "6001", "6003"));

        Assert.Contains("Only a freight train", Assert.Single(day.Account.Unused).Reason);
    }

    [Fact]
    public void Coupled_trains_count_as_one_while_joined_and_each_alone_otherwise()
    {
        //  A ── 2001, 2003 ── B ══ as one ══ C ── each alone ── D
        var day = DoubleTrack("A", "B", "C", "D")
            .Plan("2001", "A 10:00", "B 10:10 10:40", "C 10:50 11:00", "D 11:10")
            .Ran("2001", "A 10:00", "B 10:10 10:40", "C 11:00 11:10", "D 11:20")
            .Plan("2003", "A 10:20", "B 10:30 10:40", "C 10:50 11:15", "D 11:25").Ran("2003", "A 10:20", "B 10:30")
            .Ran("2003", "C 11:25", "D 11:35")
            .Then("10:35", id => new TrainsJoined(id, "2003", "2001", "B")).Then("11:05", id => new TrainsSplit(id, "2003", "2001", "C"));

        Assert.Equal("A 10:20, B 10:30 10:40, C 11:00 11:25, D 11:35", day.TimesOf("2003"));
        Assert.Equal(10, Assert.Single(day.Sheet.ByDepartment()).Minutes);
    }

    [Fact]
    public void Where_trains_split_is_no_origin()
    {
        var day = Line().Ran("6001", "A 10:00", "B 10:10 10:12", "C 10:22").Plan("6002", "B 10:15", "A 10:25")
            .Ran("6002", "B 10:15", "A 10:25")
            .Then("10:11", id => new TrainsSplit(id, "6002", "6001", "B"));

        Assert.Equal((1, 2), (day.Sheet.TotalOf(Indicator.Departed).OnTime, day.Sheet.TotalOf(Indicator.Arrived).OnTime));
    }
}
