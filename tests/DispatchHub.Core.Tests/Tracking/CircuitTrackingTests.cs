namespace DispatchHub.Core.Tests.Tracking;

public sealed class CircuitTrackingTests
{
    private const string AsDriven = "A 10:00, B 10:10 10:15, C 10:25";

    private static Story Stopper() =>
        SingleTrack("A", "B", "C").Plan("6001", "A 10:00", "B 10:10 10:15", "C 10:25")
            .Drove("6001", "A 10:00", "B/2 10:10 10:15", "C 10:25");

    [Fact]
    public void A_train_arrives_when_the_throat_clears_and_departs_when_the_next_is_occupied()
    {
        var call = Stopper().RunOf("6001").Calls[1];

        Assert.Equal(
            (At("10:10"), At("10:15"), "2", TimeSource.Circuit), (call.Arrival!.At, call.Departure!.At, call.Track, call.Arrival.Source));
    }

    [Fact]
    public void A_pass_is_the_earlier_of_the_two_times_written_as_both()
    {
        var day = SingleTrack("A", "B", "C").Plan("2001", "A 10:00", "B 10:10", "C 10:20").Drove("2001", "A 10:00", "B 10:10", "C 10:20");

        Assert.Equal("A 10:00, B 10:10, C 10:20", day.TimesOf("2001"));
    }

    [Fact]
    public void A_train_that_stands_where_it_should_pass_has_two_times()
    {
        var day = SingleTrack("A", "B", "C").Plan("2001", "A 10:00", "B 10:10", "C 10:20")
            .Drove("2001", "A 10:00", "B 10:10 10:14", "C 10:24");

        Assert.Equal("A 10:00, B 10:10 10:14, C 10:24", day.TimesOf("2001"));
    }

    [Fact]
    public void A_shunt_lost_for_two_seconds_changes_nothing()
    {
        var day = Stopper().Flickered("AB-2", "10:04:30").Flickered("B-S", "10:09:45").Flickered("B-2", "10:12:00");

        Assert.Equal(AsDriven, day.TimesOf("6001"));
    }

    [Fact]
    public void No_single_lost_message_loses_the_train_or_costs_a_minute()
    {
        var truth = Stopper().RunOf("6001").Points.ToList();

        foreach (var lost in Stopper().Events.OfType<CircuitChanged>())
        {
            var found = Stopper().Losing(e => e == lost).RunOf("6001").Points;

            Assert.All(truth.Zip(found), pair => Assert.True(
                Math.Abs((pair.Second.Actual?.At - pair.First.Actual!.At)?.TotalSeconds ?? double.NaN) <= 30,
                    $"Without {lost}: {pair.Second}"));
        }
    }

    [Theory]
    [InlineData("B-S", "AB-3")]
    [InlineData("B-2", "B-S")]
    [InlineData("BC-1", "B-2")]
    [InlineData("BC-2", "B-N")]
    public void Nor_do_two_lost_together(string neverOccupied, string neverClear)
    {
        var day = Stopper()
            .Then("10:14:50", id => new SignalChanged(id, "B-2/N", Aspect.Green))
            .Losing(e => e is CircuitChanged report && report.Circuit == (report.Occupied ? neverOccupied : neverClear));

        Assert.All(day.RunOf("6001").Points, point => Assert.InRange((point.Actual!.At - point.Planned).TotalSeconds, -30, 30));
    }

    [Fact]
    public void A_train_from_the_neighbour_is_not_the_one_that_left_for_it_unseen()
    {
        var day = SingleTrack("A", "B").Plan("2002", "B 10:00", "A 10:10 10:12").Plan("2001", "A 10:30 10:32", "B 10:42")
            .Moved("10:14", "A-N 10:09:30", "A-1 10:09:40", "A-S 10:12:00", "in 10:12:10")
            .Losing(e => e is CircuitChanged { Circuit: "in", Occupied: false })
            .Moved("10:50", "in 10:28:00", "A-S 10:29:30", "A-1 10:29:40")
            .Then("10:10", id => new TrainDescribed(id, "2002", "A-1"))
            .Then("10:28:02", id => new TrainDescribed(id, "2001", "in"));

        Assert.Equal(("B ?, A 10:10 10:12", "A 10:30 ?, B ?"), (day.TimesOf("2002"), day.TimesOf("2001")));
    }

    [Fact]
    public void A_circuit_occupied_just_ahead_with_no_train_is_not_taken_for_the_train()
    {
        var day = Stopper().Occupied("B-N", "10:11", "10:13").Occupied("BC-1", "10:10:30", "10:14");

        Assert.Equal(AsDriven, day.TimesOf("6001"));
    }

    [Fact]
    public void A_circuit_that_bounces_for_twenty_minutes_makes_no_train()
    {
        var day = SingleTrack("A", "B").Plan("6001", "A 10:00", "B 10:10");
        for (var second = 0; second < 1200; second += 16)
            day.Occupied("AB-1", $"09:55:{second}", $"09:55:{second + 8}");

        Assert.Equal("A ?, B ?", day.TimesOf("6001"));
        Assert.Empty(day.Account.Unnumbered);
    }

    [Fact]
    public void A_train_is_followed_through_a_circuit_that_is_stuck_occupied()
    {
        var day = Stopper().Losing(e => e is CircuitChanged { Circuit: "AB-2" }).Occupied("AB-2", "09:30", "11:00");

        Assert.Equal(AsDriven, day.TimesOf("6001"));
    }

    [Fact]
    public void A_train_is_picked_up_again_after_a_station_whose_messages_never_came()
    {
        var day = SingleTrack("A", "B", "C", "D").Plan("2001", "A 10:00", "B 10:10", "C 10:20", "D 10:30")
            .Drove("2001", "A 10:20", "B 10:30", "C 10:40", "D 10:50")
            .Losing(e => e is CircuitChanged { Circuit: ['B', '-', _] or "AB-3" or "BC-1" or "BC-2" });

        Assert.Equal("A 10:20, B ?, C 10:40, D 10:50", day.TimesOf("2001"));
    }

    [Fact]
    public void Shunting_through_the_throat_is_not_the_standing_train_leaving()
    {
        var day = Stopper().Moved("10:30", "B-1 10:05", "B-N 10:11:00", "BC-1 10:11:30", "B-N 10:12:30", "B-1 10:13:00");

        Assert.Equal(AsDriven, day.TimesOf("6001"));
        Assert.Empty(day.Account.Unnumbered);
    }

    [Fact]
    public void An_overtaken_train_keeps_its_number()
    {
        var day = SingleTrack("A", "B", "C")
            .Plan("2001", "A 10:00", "B 10:12 10:26", "C 10:38").Drove("2001", "A 10:00", "B/2 10:12 10:26", "C/2 10:38")
            .Plan("1", "A 10:12", "B 10:19 10:21", "C 10:28").Drove("1", "A 10:12", "B 10:19 10:21", "C 10:28");

        Assert.Equal(("A 10:00, B 10:12 10:26, C 10:38", "A 10:12, B 10:19 10:21, C 10:28"), (day.TimesOf("2001"), day.TimesOf("1")));
    }

    [Fact]
    public void Two_trains_received_at_once_keep_their_numbers()
    {
        var day = SingleTrack("A", "B", "C")
            .Plan("6001", "A 10:00", "B 10:10 10:12", "C 10:22").Drove("6001", "A 10:00", "B/1 10:10:00 10:12", "C 10:22")
            .Plan("6002", "C 10:00", "B 10:10 10:14", "A 10:24").Drove("6002", "C 10:00", "B/2 10:10:05 10:14", "A 10:24");

        Assert.Equal(("A 10:00, B 10:10 10:12, C 10:22", "C 10:00, B 10:10 10:14, A 10:24"), (day.TimesOf("6001"), day.TimesOf("6002")));
    }

    [Fact]
    public void A_train_that_reverses_visits_a_station_twice()
    {
        string[] calls = ["A 10:00", "B 10:10 10:11", "C 10:21 10:30", "B 10:40 10:41", "A 10:51"];

        Assert.Equal(string.Join(", ", calls), SingleTrack("A", "B", "C").Plan("6001", calls).Drove("6001", calls).TimesOf("6001"));
    }

    [Fact]
    public void A_unit_that_turns_round_arrives_as_one_train_and_leaves_as_another()
    {
        var day = SingleTrack("A", "B").Plan("6001", "A 10:00", "B 10:10").Plan("6002", "B 10:20", "A 10:30")
            .Drove("6001", "A 10:00", "B 10:10 10:20", "A 10:30")
            .Then("10:15", id => new TrainDescribed(id, "6002", "B-1"));

        Assert.Equal(("A 10:00, B 10:10", "B 10:20, A 10:30"), (day.TimesOf("6001"), day.TimesOf("6002")));
    }

    [Fact]
    public void A_number_put_right_before_departure_replaces_the_wrong_one()
    {
        var day = SingleTrack("A", "B").Plan("6001", "A 10:00", "B 10:10").Plan("6003", "A 11:00", "B 11:10")
            .Drove("6003", "A 10:00", "B 10:10")
            .Then("09:59", id => new TrainDescribed(id, "6001", "A-1"));

        Assert.Equal(("A 10:00, B 10:10", "A ?, B ?"), (day.TimesOf("6001"), day.TimesOf("6003")));
    }

    [Fact]
    public void A_train_that_is_late_past_midnight_stays_on_its_service_date()
    {
        var day = SingleTrack("A", "B").Plan("6001", "A 23:50", "B 00:00").Drove("6001", "A 24:20", "B 24:30");

        Assert.Equal("A 00:20, B 00:30", day.TimesOf("6001"));
        Assert.Equal(30, Assert.Single(day.LossesOf("6001")).Minutes);
    }

    [Fact]
    public void A_running_train_is_shown_where_it_is()
    {
        var day = Stopper().Losing(e => e.Time > At("10:05"));

        Assert.Equal("AB-2", day.RunOf("6001").LastSeen?.Circuit);
    }

    [Fact]
    public void An_event_on_a_circuit_that_is_not_listed_is_kept_with_the_reason()
    {
        var day = Stopper().Then("10:05", id => new CircuitChanged(id, "XY-9", true));

        Assert.Contains("\"XY-9\" is not in circuits.csv", Assert.Single(day.Account.Unused).Reason);
        Assert.Equal(AsDriven, day.TimesOf("6001"));
    }
}
