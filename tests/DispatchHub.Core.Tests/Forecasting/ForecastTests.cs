using DispatchHub.Core.Accounts;
using DispatchHub.Core.Forecasting;
using FirmwareSim;
using FirmwareSim.Generation;

namespace DispatchHub.Core.Tests.Forecasting;

public sealed class ForecastTests
{
    private static Outlook OutlookAt(string time, Story day, Experience? experience = null) =>
        new Forecaster([day.Account], experience ?? new(), At(time)).Outlook();

    private static double MinutesAfter(string time, Outlook outlook, string train) =>
        (outlook.Runs.Single(run => run.Run.Train == train).Stays[^1].Arrival!.Value - At(time)).TotalMinutes;

    private static Story Leaving(string at) =>
        SingleTrack("A", "B", "C").Plan("2001", "A 10:00", "B 10:10", "C 10:20").Ran("2001", $"A {at}", "B ?");

    [Fact]
    public void A_late_train_wins_time_back_at_a_long_stop()
    {
        var day = SingleTrack("A", "B", "C").Plan("2001", "A 10:00", "B 10:10 10:50", "C 11:00").Ran("2001", "A 10:20", "B ?");

        Assert.Equal(0, MinutesAfter("11:00", OutlookAt("10:21", day), "2001"));
    }

    [Fact]
    public void A_train_is_expected_to_do_as_on_its_most_similar_earlier_runs()
    {
        var (day, experience) = (Leaving("10:30"), new Experience());
        foreach (var (daysAgo, late, lost) in new[] { (1, 0, 0), (2, 1, 0), (3, 0, 0), (4, 25, 12), (5, 30, 15), (6, 35, 40) })
        {
            var plan = day.Railway.PlanFor(Date.PlusDays(-daysAgo)).Single();
            var calls = plan.Calls.Select((call, i) =>
            {
                var time = new ActualTime(call.Planned + Duration.FromMinutes(late + (i == 2 ? lost : 0)), TimeSource.Reported, default);
                return call with { Arrival = time, Departure = time };
            });
            experience.Learn(plan with { Calls = [.. calls] }, plan.PlannedEnd);
        }

        Assert.Equal(30 + 15, MinutesAfter("10:20", OutlookAt("10:31", day, experience), "2001"));
    }

    [Fact]
    public void A_window_ahead_puts_the_arrival_back_and_is_a_conflict()
    {
        var outlook = OutlookAt("10:01", Leaving("10:00").Window("B", "C", "10:15", "11:00"));

        Assert.InRange(MinutesAfter("11:10", outlook, "2001"), -1, 0);
        var conflict = Assert.Single(outlook.Conflicts);
        Assert.Equal((ConflictKind.ClosedSection, "Hold 2001 at B until 11:00."), (conflict.Kind, conflict.Advice?.Text.English));
    }

    [Fact]
    public void A_restriction_and_a_fault_ahead_slow_the_train()
    {
        var restricted = Leaving("10:00").Then("06:00", id => new SpeedRestricted(id, "R1", "main", 14, 16, 20, Between("08:00", "12:00")));
        var failed = Leaving("10:00").Then("10:00", id => new FaultReported(id, "F1", "BC-2", Raised: true, "track.circuit-fault"));

        Assert.InRange(MinutesAfter("10:20", OutlookAt("10:01", restricted), "2001"), 4, 6);
        Assert.InRange(MinutesAfter("10:20", OutlookAt("10:01", failed), "2001"), 10, 20);
    }

    [Fact]
    public void A_late_freight_train_should_wait_for_the_passenger_train_that_it_would_hold()
    {
        //  A ══════ B ══════ C     2001 ► reaches B at 10:30, a minute before ◄ 2 is due to leave C
        var outlook = OutlookAt("10:21", Leaving("10:20").Plan("2", "C 10:31", "B 10:34"));

        var conflict = Assert.Single(outlook.Conflicts);
        Assert.Equal((ConflictKind.Opposing, "2", "2001"), (conflict.Kind, conflict.Run.Train, conflict.Other?.Train));
        Assert.Equal("Hold 2001 at B until 10:34 for 2. That saves 3 min.", conflict.Advice?.Text.English);
    }

    [Fact]
    public void A_slow_train_should_let_by_the_fast_one_that_would_catch_it_up()
    {
        var day = DoubleTrack("A", "B").Plan("2001", "A 09:30 09:35", "B 09:55").Plan("1", "A 10:04", "B 10:10")
            .Then("09:55", id => new TimeReported(id, "2001", "A", TimingKind.Arrival));

        var conflict = Assert.Single(OutlookAt("10:00", day).Conflicts);

        Assert.Equal((ConflictKind.CatchingUp, "2001", "A"), (conflict.Kind, conflict.Advice?.Waits.Train, conflict.Advice?.Station));
    }

    [Fact]
    public void A_train_is_kept_back_from_a_station_with_no_free_track()
    {
        var day = DoubleTrack("A", "B", "C").Plan("6001", "A 10:00", "B 10:10")
            .Plan("2002", "C 09:00", "B 09:10 10:30", "A 10:40").Ran("2002", "C 09:00", "B 09:10")
            .Plan("2004", "C 09:20", "B 09:30 10:50", "A 11:00").Ran("2004", "C 09:20", "B/2 09:30");

        var conflict = Assert.Single(OutlookAt("09:55", day).Conflicts);

        Assert.Equal((ConflictKind.NoFreeTrack, "6001", "A"), (conflict.Kind, conflict.Run.Train, conflict.Advice?.Station));
    }

    [Fact]
    public void Cutting_the_events_short_leaves_earlier_forecasts_unchanged()
    {
        var railway = MadeUpRailway.Generate(seed: 4, stations: 10);
        var events = Simulation.Run(railway, Date, 1, new() { Seed = 4 }).Events.ToList();
        List<PastForecast> MadeBefore(string time, string cut)
        {
            var (history, seen) = (RailwayHistory.Of(railway), events.FindAll(e => e.Time <= At(cut)));
            var day = new ServiceDay(history, Date);
            seen.ForEach(day.Add);
            return [.. new ForecastReplay(history).Of(day.Reckon(), seen).Where(forecast => forecast.MadeAt < At(time))];
        }

        var whole = MadeBefore("05:55", cut: "08:00");

        Assert.NotEmpty(whole);
        Assert.Equal(whole, MadeBefore("05:55", cut: "06:00"));
    }
}
