using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Planning.Indicators;

namespace DispatchHub.Planning.Tests.Indicators;

//  A ──30 km── B ──30 km── C ──60 km── D      C is a technical station
public sealed class TrainWorkTests
{
    private static readonly LineStation[] Stations = [Stop("A", 0), Stop("B", 30), Stop("C", 60), Stop("D", 120)];

    private static readonly WorkMeter Meter = new(
        new(new("Test", DateTimeZone.Utc), [.. Stations.Select(stop => stop.Station)], [new("main", Stations)], [], [], [], new([])))
    {
        IsTechnical = station => station == "C",
    };

    private static readonly Run Stopping = Freight(At("A", null, 0), At("B", 30, 60), At("C", 90, 180), At("D", 240, null));

    [Fact]
    public void Each_speed_adds_its_own_kind_of_lost_time()
    {
        var work = Meter.Planned(Stopping);

        Assert.Equal((1, 120, 4, 2), (work.Trains, work.Km, work.Hours, work.Stops));
        Assert.Equal(120 / (111 / 60.0), work.RunningSpeed!.Value, 6);
        Assert.Equal((60, 48, 30, 0.8), (work.TechnicalSpeed, work.SectionalSpeed, work.RouteSpeed, work.SpeedCoefficient));
    }

    [Fact]
    public void A_mean_speed_is_all_the_km_over_all_the_hours()
    {
        Run[] runs = [Freight(At("A", null, 0), At("D", 60, null)), Freight(At("D", null, 0), At("A", 180, null))];

        Assert.Equal(60, TrainWork.Sum(runs.Select(Meter.Planned)).TechnicalSpeed);
    }

    [Fact]
    public void Standing_at_the_boundary_is_no_part_of_the_run()
    {
        var work = Meter.Planned(Freight(At("A", 0, 45), At("B", 75, 100)));

        Assert.Equal((0.5, 0), (work.Hours, work.Stops));
    }

    [Fact]
    public void Executed_work_reaches_from_the_first_known_time_to_the_last()
    {
        var run = Stopping with
        {
            Calls =
            [
                Stopping.Calls[0] with { Departure = Actual(10) }, Stopping.Calls[1],
                Stopping.Calls[2] with { Arrival = Actual(130) }, Stopping.Calls[3],
            ],
        };

        Assert.Equal((60, 30), (Meter.Executed(run).Km, Meter.Executed(run).TechnicalSpeed));
        Assert.Equal((0, null), (Meter.Executed(Stopping).Trains, Meter.Executed(Stopping).RouteSpeed));
    }

    [Fact]
    public void A_line_counts_only_its_own_stretches()
    {
        var work = (Meter with { Covers = (from, _) => from == "C" }).Planned(Stopping);

        Assert.Equal((60, 1), (work.Km, work.Hours));
    }

    private static LineStation Stop(string code, double km) => new(new(code, code), km, 1);

    private static Run Freight(params Call[] calls) => new(new(new(2026, 5, 4), "2001"), Category.Freight, calls);

    private static Call At(string station, int? arrival, int? departure) => new(station, Minute(arrival), Minute(departure));

    private static Instant? Minute(int? minute) => minute is { } after ? NodaConstants.UnixEpoch + Duration.FromMinutes(after) : null;

    private static ActualTime Actual(int minute) => new(Minute(minute)!.Value, TimeSource.Reported, default);
}
