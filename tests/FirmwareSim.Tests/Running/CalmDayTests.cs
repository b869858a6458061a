using DispatchHub.Core.Events;
using DispatchHub.Formats.Folders;
using FirmwareSim.Generation;
using FirmwareSim.Tests.Support;

namespace FirmwareSim.Tests.Running;

public sealed class CalmDayTests
{
    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 7)]
    [InlineData(3, 8)]
    [InlineData(4, 16)]
    [InlineData(5, 45)]
    public void A_made_up_railway_loads_and_runs_to_time_across_midnight(int seed, int stations)
    {
        var railway = RailwayFolder.Load(RailwayFolder.ToFiles(MadeUpRailway.Generate(seed, stations)));

        var runs = Simulation.Run(railway, Sim.Day, 2, SimulationOptions.Calm).Runs;

        Assert.Equal(stations, railway.Stations.DistinctBy(station => station.Name).Count());
        Assert.Equal(2 * railway.Timetable.Count, runs.Count(run => !run.Stranded));
        Assert.Empty(runs.SelectMany(run => run.Losses));
    }

    [Theory]
    [InlineData("single-track")]
    [InlineData("double-track")]
    [InlineData("gps-only")]
    public void A_reference_timetable_runs_to_time(string name)
    {
        var railway = RailwayFolder.Load(Needs.Shared($"cases/{name}/railway"));
        var day = railway.Timetable[0].Days.Dates.Min();

        var runs = Simulation.Run(railway, day, 1, SimulationOptions.Calm).Runs;

        Assert.Equal(railway.PlanFor(day).Count(), runs.Count(run => !run.Stranded));
        Assert.Empty(runs.SelectMany(run => run.Losses));
    }

    [Fact]
    public void With_no_circuits_stations_report_the_times_of_a_train_that_skips_a_station_and_comes_back()
    {
        var railway = Sim.Folder(
            "A,A,main,0,1\nB,B,main,10,1\nC,C,main,20,1",
            "6001,suburban,A,,10:00\n6001,suburban,C,10:18,10:25\n6001,suburban,B,10:34,10:34\n6001,suburban,A,10:43,");

        var reports = Sim.Run(railway, SimulationOptions.Calm).Events.Cast<TimeReported>();

        Assert.Equal(
            ["A Departure", "C Arrival", "C Departure", "B Pass", "A Arrival"], reports.Select(time => $"{time.Station} {time.Kind}"));
    }

    [Fact]
    public void A_train_calls_at_a_halt_on_the_open_line_and_runs_on_where_two_lines_are_measured_towards_each_other()
    {
        //  A1 ── a ── h (halt H) ── J1 ── b ── B1      "east" counts its km from B
        var railway = Sim.Folder(
            "A,A,west,0.5,1\nH,H,west,5,1\nJ,J,west,7.5,1\nB,B,east,0.5,1\nJ,J,east,5.5,1",
            "6001,suburban,A,,10:00\n6001,suburban,H,10:06,10:07\n6001,suburban,J,10:11,10:12\n6001,suburban,B,10:18,",
            "A1,west,0,1,A,1,a\na,west,1,4,,,h\nh,west,4,5.5,,,i\ni,west,5.5,7,,,J1\n"
            + "J1,west,7,8,J,1,b\nb,east,1,5,,,J1\nB1,east,0,1,B,1,b");

        var day = Sim.Run(railway, SimulationOptions.Calm);

        Assert.Equal(
            ["A1", "a", "h", "i", "J1", "b", "B1"], day.Events.OfType<CircuitChanged>().Where(e => e.Occupied).Select(e => e.Circuit));
        Assert.Empty(Assert.Single(day.Runs).Losses);
    }

    [Fact]
    public void A_train_gathers_speed_and_brakes_no_harder_than_it_can()
    {
        var fixes = Sim.Run(Sim.ShortLine, SimulationOptions.Calm with { Gps = true }).Events.OfType<PositionFixed>()
            .Where(fix => fix.Train == "6001").ToList();

        var changes = fixes.Zip(fixes.Skip(1), (one, next) => (next.SpeedKmh - one.SpeedKmh)!.Value / 3.6 / 10).ToList();

        Assert.InRange(changes.Max(), 0.5, 0.71);
        Assert.InRange(changes.Min(), -0.85, -0.5);
    }
}
