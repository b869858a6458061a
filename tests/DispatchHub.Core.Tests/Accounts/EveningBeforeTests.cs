namespace DispatchHub.Core.Tests.Accounts;

/// <summary>Tracking waits until a date's trains can be about, and must miss none. "-3:00" is 21:00 of the day before.</summary>
public sealed class EveningBeforeTests
{
    private readonly Story day = DoubleTrack("A", "B").Plan("2001", "A 00:10", "B 01:10");

    [Fact]
    public void A_train_that_is_reported_hours_early_has_its_times() =>
        Assert.Equal("A 20:00, B 21:00", day.Ran("2001", "A -4:00", "B -3:00").TimesOf("2001"));

    [Fact]
    public void A_train_that_is_described_hours_early_has_its_times() =>
        Assert.Equal("A 20:00, B 21:00", day.Drove("2001", "A -4:00", "B -3:00").TimesOf("2001"));

    [Fact]
    public void A_movement_that_the_dispatcher_names_has_its_times()
    {
        day.Drove(null, "A -4:00", "B -3:00").Then("-3:00", id => new MovementNamed(id, "2001", "A-1", At("-4:00")));

        Assert.Equal("A 20:00, B 21:00", day.TimesOf("2001"));
    }

    [Fact]
    public void A_time_that_names_the_date_and_no_train_of_it_is_refused()
    {
        day.Then("-4:00", id => new TimeReported(id, "2003", "A", TimingKind.Departure) { Date = Date });

        Assert.Contains("2003", Assert.Single(day.Account.Unused).Reason);
    }
}
