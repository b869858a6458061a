using DispatchHub.Core.Railways;
using DispatchHub.Planning.Capacity;
using DispatchHub.Planning.Engines;
using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.LocalWork;
using DispatchHub.Planning.Studies;

namespace DispatchHub.Planning.Tests.Studies;

public sealed class StudyTests
{
    [Fact]
    public void The_longest_single_stretch_limits_a_mixed_line()
    {
        var day = new Sketch(1, 1, 1, 2).With("norms.csv", "norm,value", "speed_kmh,60")
            .With("running-times.csv", "from,to,category,minutes", "B,C,freight,20").Day;

        // 20 + 20 min, and a crossing interval and a start at each end: 1380 * 0.96 / 46. On double track, 1380 * 0.92 / 8.
        Assert.Equal(
            [(29, 45), (46, 28), (29, 45), (8, 158)],
            AvailableCapacity.Of(day.Norms, day.Route).Select(each => ((int)each.Period, each.Pairs)));
    }

    [Fact]
    public void A_halt_with_one_track_does_not_divide_a_stretch()
    {
        var day = new Sketch(1, 1).With("stations.csv", "code,km,main_tracks,tracks", "A,0,1,", "B,10,1,1", "C,20,1,").Day;

        Assert.Equal(["A", "B", "C"], Assert.Single(AvailableCapacity.Of(day.Norms, day.Route)).Way.Stations);
    }

    [Fact]
    public void A_fast_train_needs_longer_behind_a_freight_train_than_another_freight_train_does()
    {
        var day = new Sketch(2).Day;
        var (freight, fast) = (Stairway.Of(
            day.Norms, day.Route.Stretches[0], Category.Freight), Stairway.Of(day.Norms, day.Route.Stretches[0], Category.Fast));

        Assert.InRange(freight.HeadwayFor(freight), fast.HeadwayFor(freight), freight.HeadwayFor(fast) - 1);
    }

    [Theory]
    [InlineData("12:30", 1, 24)]
    [InlineData("12:29", 2, 48)]
    public void An_engine_takes_the_next_train_only_after_its_least_stay(string back, int fleet, double turnover)
    {
        var roster =
            Assert.Single(EngineRoster.Of(new Sketch(1).Train("2001", "A 10:00, B 12:00").Train("2002", $"B {back}, A 14:30").Day));

        Assert.Equal((fleet, turnover, 20.0 / fleet), (roster.Fleet, Math.Round(roster.Turnover, 6), Math.Round(roster.DailyRun, 6)));
    }

    [Fact]
    public void An_engine_with_no_train_to_bring_back_runs_light_and_takes_the_next_one()
    {
        var roster = Assert.Single(EngineRoster.Of(new Sketch(1).Train("2001", "A 10:00, B 10:15").Train("2003", "A 14:00, B 14:15").Day));

        Assert.Equal((1, 2, 40.0), (roster.Fleet, roster.LightRuns.Count, roster.DailyRun));
    }

    [Fact]
    public void A_crew_that_has_worked_four_hours_rests_before_it_goes_back()
    {
        var day = new Sketch(1).Train("2001", "A 06:00, B 09:00").Train("2002", "B 10:30, A 13:30").Train("2004", "B 12:00, A 15:00").Day;

        var turn = Assert.Single(Assert.Single(CrewSection.Of(day)).Turns);

        Assert.Equal((4.0, 2.0, "2004"), (turn.DutyHours, turn.RestHours, turn.Back?.Leaving.Train.Id.Train));
    }

    [Fact]
    public void Wagon_flows_give_the_pick_up_trains_their_stops_and_the_wagons_their_dwell()
    {
        var day = new Sketch(1, 1).With("wagon-flows.csv", "station,direction,unloaded,loaded", "B,odd,10,0", "B,even,0,10")
            .Train("3401 pick-up", "A 08:00, B 08:15-08:20, C 08:35").Train("3402 pick-up", "C 13:00, B 13:15-13:45, A 14:00").Day;
        var work = new PickupWork(day, TrainSize.Of(day.Norms, day.Route)!);

        var stop = Assert.Single(work.Service(odd: true).Stops);

        Assert.Equal((9.87, 5.0), (Math.Round(stop.NeededMinutes, 2), stop.PlannedMinutes));
        Assert.Equal((55, 5.5, 2.75, 2), work.WagonDwell());
    }

    [Fact]
    public void A_short_loop_limits_the_train_and_so_what_the_hump_sorts_at_once()
    {
        var day = new Sketch(1).With("stations.csv", "code,km,main_tracks,loop_m,hump_cuts", "A,0,1,466,", "B,10,1,,10").Day;

        var size = TrainSize.Of(day.Norms, day.Route)!;

        Assert.Equal(30, size.Wagons);
        Assert.Equal(5.985, Assert.Single(Hump.On(day, size)).Roll, 3);
    }

    [Fact]
    public void The_comparison_sheet_shows_what_a_crossing_stop_costs()
    {
        LineDay Day(string calls) => new Sketch(1, 1).Train("2001", calls).Day;

        var study = ComparisonStudy.OfTimetables(Day("A 10:00, B 10:12, C 10:24"), Day("A 10:00, B 10:12-10:18, C 10:30"));

        Assert.Contains(
            study.Sheets.Single(sheet => sheet.Id == "freight").Rows,
            row => row is [Core.Phrase { English: "Sectional speed, km/h" }, 50.0, 40.0, -10.0, -20.0]);
    }
}
