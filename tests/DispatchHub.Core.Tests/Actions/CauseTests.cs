namespace DispatchHub.Core.Tests.Actions;

public sealed class CauseTests
{
    private static Story HeldByAFault() =>
        SingleTrack("A", "B").Plan("2001", "A 10:00", "B 10:10").Ran("2001", "A 10:20", "B 10:30")
            .Fault("A-N", "signalling.equipment", "09:58", "10:19");

    private static Story Ruled(Story day, string time, string cause) =>
        day.Then(time, id => new RulingMade(id, "2001", "A", "A", [new(cause)]));

    [Fact]
    public void The_dispatcher_s_latest_note_prevails_over_the_telemetry_and_all_stay_in_the_history()
    {
        var day = HeldByAFault().Note("2001", at: "A", "wagon.inspection", "10:30").Note("2001", at: "A", "track.defect", "10:40");

        Assert.Equal([(20, "track.defect")], day.ChargesOf("2001"));
        Assert.Equal(2, day.RunOf("2001").History.Count);
    }

    [Fact]
    public void A_note_that_agrees_with_a_fault_stays_in_that_fault_s_incident()
    {
        var loss = Assert.Single(HeldByAFault().Note("2001", at: "A", "signalling.equipment").LossesOf("2001"));

        Assert.Equal((Basis.Note, Basis.Fault), (loss.Basis, loss.Root.Basis));
    }

    [Fact]
    public void A_ruling_is_final_against_later_notes_and_is_replaced_only_by_another()
    {
        var day = Ruled(HeldByAFault(), "14:00", "power.equipment").Note("2001", at: "A", "wagon.inspection", "15:00");
        Assert.Equal([(20, "power.equipment")], day.ChargesOf("2001"));

        Assert.Equal([(20, "track.defect")], Ruled(day, "16:00", "track.defect").ChargesOf("2001"));
    }

    [Fact]
    public void A_ruling_weeks_later_reaches_the_run_by_its_date()
    {
        var day = HeldByAFault().Then("800:00", id => new RulingMade(id, "2001", "A", "A", [new("power.equipment")]) { Date = Date });

        Assert.Equal([(20, "power.equipment")], day.ChargesOf("2001"));
    }

    [Fact]
    public void A_loss_is_split_between_causes_and_what_is_left_stays_with_the_evidence()
    {
        var day = HeldByAFault()
            .Then("11:00", id => new CauseGiven(id, "2001", "A", "A", [new("wagon.inspection", 5), new("it.documents", 3)]));

        Assert.Equal([(5, "wagon.inspection"), (3, "it.documents"), (12, "signalling.equipment")], day.ChargesOf("2001"));
    }

    [Fact]
    public void Shares_never_add_up_to_more_than_was_lost()
    {
        var day = HeldByAFault()
            .Then("11:00", id => new CauseGiven(id, "2001", "A", "A", [new("wagon.inspection", 15), new("it.documents", 15)]));

        Assert.Equal([(15, "wagon.inspection"), (5, "it.documents")], day.ChargesOf("2001"));
    }

    [Fact]
    public void A_dispute_awaits_the_commission_until_it_rules()
    {
        var day = HeldByAFault().Then("13:00", id => new LossDisputed(id, "2001", "A", "A", "signalling"));
        Assert.True(Assert.Single(day.LossesOf("2001")).AwaitsCommission);

        Assert.False(Assert.Single(Ruled(day, "14:00", "power.equipment").LossesOf("2001")).AwaitsCommission);
    }

    [Fact]
    public void An_accident_at_a_crossing_goes_to_the_commission() =>
        Assert.True(Assert.Single(HeldByAFault().Note("2001", at: "A", "track.collision").LossesOf("2001")).AwaitsCommission);

    [Fact]
    public void A_withdrawn_note_counts_for_nothing_and_stays_in_the_history()
    {
        var day = HeldByAFault().Note("2001", at: "A", "wagon.inspection");
        var note = day.Events[^1].Id;
        day.Then("12:30", id => new EventWithdrawn(id, note));
        Assert.Equal([(20, "signalling.equipment")], day.ChargesOf("2001"));
        Assert.NotNull(Assert.Single(day.RunOf("2001").History).Withdrawal);

        var withdrawal = day.Events[^1].Id;
        Assert.Equal([(20, "wagon.inspection")], day.Then("12:40", id => new EventWithdrawn(id, withdrawal)).ChargesOf("2001"));
    }

    [Fact]
    public void A_note_with_a_cause_that_is_not_listed_is_kept_with_the_reason()
    {
        var day = HeldByAFault().Note("2001", at: "A", "wagon.gremlins");

        Assert.Equal([(20, "signalling.equipment")], day.ChargesOf("2001"));
        Assert.Contains("\"wagon.gremlins\" is not in causes.csv", Assert.Single(day.Account.Unused).Reason);
    }

    [Theory]
    [InlineData("C", "Their track department had closed the yard", "neighbour.non-acceptance")]
    [InlineData("C", null, "operations.late-agreement")]
    [InlineData("A", "Their track department had closed the yard", "operations.late-agreement")]
    public void Non_acceptance_counts_only_on_the_last_section_and_with_a_record(string station, string? record, string cause)
    {
        var day = DoubleTrack("A", "B", "C").Plan("2001", "A 10:00", "B 10:10", "C 10:20 10:25")
            .Ran("2001", "A 10:10", "B 10:20", "C 10:30 10:55")
            .Then("11:00", id => new CauseGiven(id, "2001", station, station, [new("neighbour.non-acceptance")]) { Note = record });

        Assert.Equal(cause, day.LossesOf("2001").Single(loss => loss.Step.To == station).Cause.Id);
    }
}
