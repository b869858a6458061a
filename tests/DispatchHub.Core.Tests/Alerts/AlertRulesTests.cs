using DispatchHub.Core.Accounts;
using DispatchHub.Core.Alerts;
using DispatchHub.Core.Forecasting;

namespace DispatchHub.Core.Tests.Alerts;

public sealed class AlertRulesTests
{
    private static readonly LocalDate Day = new(2026, 5, 4);
    private static readonly Station[] Stations = [new("A", "Ash"), new("B", "Birch")];

    //  A ══╡ AB, 2.5 km ╞══════╡ B1 ╞ B      2001 ► A 10:00, B 10:30
    private static readonly Railway Line = new(
        new("Test", DateTimeZone.Utc),
        Stations,
        [new("main", [new(Stations[0], 0, 1), new(Stations[1], 20, 1)])],
        [],
        [new("AB", "main", 1, 3.5, null, null, []), new("B1", "main", 19.5, 20.5, "B", "1", [])],
        [],
        new([]));

    private static readonly Run Planned = new(new(Day, "2001"), Category.Freight, [new("A", null, At(0)), new("B", At(30), null)]);
    private static readonly Run FiveLate = Planned with { Calls = [Planned.Calls[0] with { Departure = Actual(5) }, Planned.Calls[1]] };

    [Theory]
    [InlineData("AB", 17, false)]
    [InlineData("AB", 18, true)]
    [InlineData("B1", 30, false)]
    public void A_train_stands_once_it_is_five_minutes_slower_than_a_crawl_over_a_block(string circuit, int minute, bool stands) =>
        Assert.Equal(stands, Raise(minute, Account(FiveLate with { LastSeen = new("main", 3, At(7), At(7), circuit) })).Any(IsStanding));

    [Theory]
    [InlineData(8, 12, true)]
    [InlineData(8, 8, false)]
    [InlineData(19.6, 12, false)]
    public void By_GPS_a_train_stands_only_while_its_fixes_say_so_outside_a_station(double km, int lastFix, bool stands) =>
        Assert.Equal(stands, Raise(20, Account(FiveLate with { LastSeen = new("main", km, At(7), At(lastFix)) })).Any(IsStanding));

    [Theory]
    [InlineData(44, null)]
    [InlineData(45, "2001 is overdue at Birch")]
    [InlineData(96, null)]
    public void A_train_is_overdue_from_ten_minutes_after_its_lateness_would_have_brought_it(int minute, string? text) =>
        Assert.Equal(text, Raise(minute, Account(FiveLate)).SingleOrDefault()?.Text.English);

    [Fact]
    public void A_train_that_has_not_left_is_overdue_only_on_a_railway_that_reports()
    {
        var other = FiveLate with { Id = new(Day, "2003") };

        Assert.Empty(Raise(15, Account(Planned)));
        Assert.Equal("2001 is overdue to leave Ash", Assert.Single(Raise(15, Account(Planned, other))).Text.English);
    }

    [Fact]
    public void Finished_and_cancelled_trains_raise_nothing()
    {
        var finished = FiveLate with { Calls = [Planned.Calls[0], Planned.Calls[1] with { Arrival = Actual(33) }] };
        var cancelled =
            Planned with { Id = new(Day, "2003"), Calls = [.. Planned.Calls.Select(call => call with { Cancelled = Sides.Both })] };

        Assert.Empty(Raise(50, Account(finished, cancelled)));
    }

    [Theory]
    [InlineData(60, 65, false)]
    [InlineData(80, 59, false)]
    [InlineData(80, 60, true)]
    [InlineData(80, 96, false)]
    public void A_window_overruns_from_its_planned_end_until_a_little_after_it_is_given_back(int end, int minute, bool overruns) =>
        Assert.Equal(overruns, Raise(minute, WindowUntil(end)).Any(alert => alert.Kind == AlertKind.WindowOverrun));

    [Fact]
    public void An_acknowledgement_holds_while_the_trouble_is_the_same()
    {
        AlertAcknowledged[] seen = [new(new("desk", 1, At(62)), Assert.Single(Raise(61, WindowUntil(80))).Key) { Author = "olena" }];

        var later = Assert.Single(Raise(70, WindowUntil(80) with { Acknowledgements = seen }));
        var extendedAgain = Assert.Single(Raise(75, WindowUntil(120) with { Acknowledgements = seen }));

        Assert.Equal((true, "olena"), (later.Acknowledged, later.AcknowledgedBy));
        Assert.False(extendedAgain.Acknowledged);
    }

    [Fact]
    public void A_conflict_carries_its_advice_and_comes_before_a_silent_device()
    {
        var advice = new Advice(Planned.Id, "A", At(20), 6, new("Hold 2001", "Затримати 2001"));
        var conflict = new Conflict(
            "meet", ConflictKind.Opposing, Planned.Id, new(Day, "6002"), "A", "B", At(20), new("Meet", "Зустріч"), advice);

        var alerts = new AlertRules(Line, At(0)).Raise([Account()], [conflict], [new("ilk-A", At(-9))]);

        Assert.Equal([AlertKind.Conflict, AlertKind.SilentDevice], alerts.Select(alert => alert.Kind));
        Assert.Equal((advice.Text, 2, "main"), (alerts[0].Advice!.Value, alerts[0].Runs.Count, Assert.Single(alerts[0].Lines)));
    }

    private static Instant At(int minutesPastTen) => Instant.FromUtc(2026, 5, 4, 10, 0) + Duration.FromMinutes(minutesPastTen);

    private static ActualTime Actual(int minute) => new(At(minute), TimeSource.Reported, new("post", minute, At(minute)));

    private static bool IsStanding(Alert alert) => alert.Kind == AlertKind.Standing;

    private static DayAccount Account(params Run[] runs) => new(Day, Line, runs);

    private static DayAccount WindowUntil(int end) =>
        Account() with { Conditions = new([], [new("w1", "A", "B", new(At(0), At(60)), new(At(0), At(end)), Department.Of("track"))], []) };

    private static IReadOnlyList<Alert> Raise(int minute, DayAccount account) => new AlertRules(Line, At(minute)).Raise([account], [], []);
}
