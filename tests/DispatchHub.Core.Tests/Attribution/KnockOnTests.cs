namespace DispatchHub.Core.Tests.Attribution;

public sealed class KnockOnTests
{
    //  A ══╤═══════╤══ B ══════ C     2001 ►      ◄ 6002 waits at B
    private static Story Crossing() => SingleTrack("A", "B", "C")
        .Plan("2001", "A 10:00", "B 10:10").Ran("2001", "A 10:15", "B 10:25")
        .Plan("6002", "B 10:12", "A 10:20").Ran("6002", "B/2 10:26", "A 10:34")
        .Note("2001", at: "A", "wagon.brake-pressure");

    [Fact]
    public void A_train_waiting_to_cross_a_late_one_takes_its_cause()
    {
        var loss = Assert.Single(Crossing().LossesOf("6002"));

        Assert.Equal((14, "wagon.brake-pressure", "2001", true), (loss.Minutes, loss.Cause.Id, loss.HeldBy?.Train, loss.IsKnockOn));
    }

    [Fact]
    public void A_loss_explains_itself_in_either_language()
    {
        var day = Crossing();

        var sentence = day.LossesOf("6002")[0].Explain(day.Railway);

        Assert.Equal("Waited 14 min at B for 2001, which was delayed at A: brake pressure fell: wagons.", sentence.English);
        Assert.Equal("Простояв 14 хв на ст. B через поїзд 2001, затриманий на ст. A: падіння тиску в гальмах: вагони.", sentence.Ukrainian);
    }

    [Fact]
    public void A_chain_is_followed_to_its_root_and_makes_one_incident()
    {
        var day = Crossing().Plan("6003", "A 10:22", "B 10:30").Ran("6003", "A/2 10:35", "B/2 10:43");

        Assert.Equal(["6002", "2001"], day.LossesOf("6003")[^1].Chain.Select(link => link.Run.Train));
        var incident = Assert.Single(Incident.Behind(day.Account.Runs));
        Assert.Equal(("wagon.brake-pressure", 42, 3), (incident.Root.Cause.Id, incident.Minutes, incident.Runs.Count()));
    }

    [Fact]
    public void On_a_double_track_a_train_the_other_way_holds_nobody()
    {
        var day = DoubleTrack("A", "B")
            .Plan("2001", "A 10:00", "B 10:10").Ran("2001", "A 10:15", "B 10:25")
            .Plan("6002", "B 10:12", "A 10:20").Ran("6002", "B/2 10:26", "A 10:34");

        Assert.Equal([(14, "operations.unrecorded")], day.ChargesOf("6002"));
    }

    [Fact]
    public void A_fast_train_behind_a_slow_one_takes_its_cause()
    {
        var day = DoubleTrack("A", "B")
            .Plan("2001", "A 10:00", "B 10:12").Ran("2001", "A 10:00", "B/2 10:24")
            .Plan("1", "A 10:12", "B 10:18").Ran("1", "A 10:12", "B 10:27")
            .Then("11:00", id => new CauseGiven(id, "2001", "A", "B", [new("locomotive.failure")]));

        Assert.Equal([(9, "locomotive.failure")], day.ChargesOf("1"));
    }

    [Fact]
    public void A_train_kept_out_by_one_on_its_platform_takes_that_one_s_cause()
    {
        var day = DoubleTrack("A", "B", "C")
            .Plan("1", "A 09:40", "B 09:46 09:50", "C 09:56").Ran("1", "A 09:40", "B 09:46 10:18", "C 10:24")
            .Plan("6001", "A 10:00", "B 10:10").Ran("6001", "A 10:00", "B 10:20")
            .Note("1", at: "B", "other.medical");

        Assert.Equal([(10, "other.medical")], day.ChargesOf("6001"));
    }

    [Fact]
    public void The_holder_s_largest_cause_counts_and_not_what_it_had_made_up()
    {
        var day = SingleTrack("A", "B", "C", "D")
            .Plan("2001", "A 09:00", "B 09:10 09:45", "C 09:55 10:00", "D 10:10")
            .Ran("2001", "A 09:30", "B 09:40 09:45", "C 09:57 10:15", "D 10:25")
            .Plan("6002", "D 10:12", "C 10:20").Ran("6002", "D/2 10:26", "C 10:34")
            .Note("2001", at: "A", "locomotive.late-issue").Note("2001", at: "C", "commercial.loading");

        Assert.Equal([(14, "commercial.loading")], day.ChargesOf("6002"));
    }

    [Fact]
    public void A_train_held_by_one_on_time_has_lost_its_path_to_its_own_earlier_cause()
    {
        var day = SingleTrack("A", "B", "C")
            .Plan("2001", "A 10:00", "B 10:10 10:11", "C 10:21").Ran("2001", "A 10:20", "B 10:30 10:41", "C 10:51")
            .Plan("2", "C 10:30", "B 10:40").Ran("2", "C 10:30", "B/2 10:40")
            .Note("2001", at: "A", "locomotive.late-issue");

        Assert.Equal((10, "locomotive.late-issue", "2"),
            day.LossesOf("2001").Select(loss => (loss.Minutes, loss.Cause.Id, loss.HeldBy?.Train)).Last());
    }

    [Fact]
    public void Where_neither_is_late_it_is_the_dispatcher_s_regulation()
    {
        var day = SingleTrack("A", "B")
            .Plan("2002", "B 10:30", "A 10:40").Ran("2002", "B 09:58", "A/2 10:08")
            .Plan("6001", "A 10:00", "B 10:10").Ran("6001", "A 10:09", "B 10:19");

        Assert.Equal([(9, "operations.regulation")], day.ChargesOf("6001"));
    }

    [Fact]
    public void A_train_that_came_and_went_during_a_long_stand_did_not_hold_it()
    {
        var day = SingleTrack("A", "B")
            .Plan("6001", "A 10:00", "B 10:10").Ran("6001", "A 10:45", "B 10:55")
            .Plan("2002", "B 10:15", "A 10:25").Ran("2002", "B 10:20", "A/2 10:30");

        Assert.Equal([(45, "operations.unrecorded")], day.ChargesOf("6001"));
    }
}
