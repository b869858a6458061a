using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Tests.Norms;

public sealed class TractionNormTests
{
    [Fact]
    public void The_five_methods_give_one_fleet()
    {
        // 20 pairs a day of 50 wagons and 3000 t, over 300 km at 40 km/h.
        var turnover = LocomotiveNorms.Turnover(300, 40, homeH: 5, turnaroundH: 3, crewChangeH: 1).TurnoverH;
        var lineKm = LocomotiveNorms.Mileage(12_000, 0, 3000).LineKm;
        var dailyRun = LocomotiveNorms.DailyRun(lineKm, 20);

        Assert.All(
            [
                FleetNorms.ByDemand([20], [turnover]), FleetNorms.ByTime(20 * turnover), FleetNorms.ByDailyRun(600_000, 50, dailyRun),
                FleetNorms.ByProductivity(600_000, 50, 3000, LocomotiveNorms.Productivity(3000, dailyRun)),
                FleetNorms.ByStatistics(10, 1, 2),
            ],
            engines => Assert.Equal(20, engines, 9));
        Assert.Equal(4, LocomotiveNorms.EnginesFreed(lineKm, dailyRun, 750));
    }

    [Fact]
    public void An_engine_s_day_is_bounded_by_the_clock_and_by_maintenance()
    {
        Assert.Equal((4500, 1200, 1200), LocomotiveNorms.DistrictLength(15, 48, 600));
        Assert.Equal(0.75, LocomotiveNorms.StationTime(1, 1, 1, LocomotiveNorms.ThroughShare(30, 30, 30), 0.5, 0.25));
        Assert.Equal(50, LocomotiveNorms.TimeBudget(600, 50, [6, 6]).MovingPercent);
        Assert.Throws<ImpossibleValuesException>(() => LocomotiveNorms.TimeBudget(600, 50, [13]));
    }

    [Theory]
    [InlineData(3.9, 8, 0)]
    [InlineData(4, 8, 2)]
    [InlineData(3, 8.1, 1.5)]
    public void Rest_is_due_after_four_hours_or_if_the_round_trip_is_too_long(double outwardH, double roundTripH, double restH) =>
        Assert.Equal((restH > 0, restH), CrewNorms.Rest(outwardH, roundTripH));

    [Fact]
    public void The_longest_crew_section_uses_the_whole_shift()
    {
        Assert.Equal((240, 100), CrewNorms.SectionLength(40, 1, 1, 1));
        Assert.Equal((6, 0, true), CrewNorms.ContinuousWork(240 / 40.0, 2));
        Assert.Throws<ImpossibleValuesException>(() => CrewNorms.ContinuousWork(6, 2, continuousLimitH: 13));
        Assert.Equal((new LocalTime(22, 45), new LocalTime(1, 0)), CrewNorms.ReadyTime(new(22, 0), 45, 20, 240, 40));
    }

    [Fact]
    public void Crews_cover_the_hours_of_the_month()
    {
        Assert.Equal(32, CrewNorms.Headcount([20], [120], [40], [2], 150).OnDutyCrews);
        Assert.Equal(64, CrewNorms.HeadcountByIndex(32, 2, 1, 1, 0.25));
    }

    [Fact]
    public void The_heaviest_consist_balances_at_the_design_speed()
    {
        var mass = TrainNorms.MassOnRulingGrade(500_000, 192, 2.5, 1.6, 8);

        Assert.Equal(45, TrainNorms.DesignSpeed(powerKw: 500 * 45 / 3.6, mass, 192, 1.6 * 9.81, 2.5 * 9.81, 8), 9);
        Assert.Equal(TrainNorms.MassOnRulingGrade(500_000, 192, 4, 4, 8), TrainNorms.MassAtStarting(500_000, 192, 4, 8), 6);
        Assert.Equal(5050, TrainNorms.MassNorm(mass, 6000));
    }

    [Fact]
    public void A_train_must_fit_its_track()
    {
        Assert.Equal((50, 783), TrainNorms.Length(3500, [1], [70], [15], 33));
        Assert.Equal([850, 1050, null], new[] { 840, 841, 2091 }.Select(length => TrainNorms.TrackLength(length).StandardM));
        Assert.Equal((57, 57), TrainNorms.LengthNorm(6000, 70, 850, 43, 14));
        Assert.Equal((3000, 2000, 50), TrainNorms.Averages(10, 30_000, 20_000, 500));
    }

    [Fact]
    public void Low_voltage_slows_only_the_part_under_power()
    {
        Assert.Equal((18, 21), (ElectricNorms.RunTime(18, 12, 3000, 3300, 300), ElectricNorms.RunTime(18, 12, 3000, 3300, 900)));
        Assert.Equal(16.18 + 27.79, ElectricNorms.Energy(1000, 0, LineProfile.Level), 9);
    }
}
