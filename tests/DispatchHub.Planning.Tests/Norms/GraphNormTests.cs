using CsCheck;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Tests.Norms;

public sealed class GraphNormTests
{
    [Fact]
    public void A_running_time_rounds_up_but_not_for_the_noise_of_arithmetic()
    {
        Assert.Equal((13, 15), RunningNorms.RunningTime(12.4, 60, 1, 1));
        Assert.Equal(6, RunningNorms.RunningTime(8.3, 83).PureRunMin);
    }

    [Fact]
    public void Standing_times_overlap_for_a_passenger_train_and_add_up_for_an_engine() =>
        Assert.Equal((5, 15), (RunningNorms.PassengerDwell([2, 5]), RunningNorms.LocomotiveDwell(1, 2, 3, 4, 5)));

    [Fact]
    public void A_path_plotted_back_from_its_arrival_is_the_same_path_even_over_midnight()
    {
        var (passing, arrival) = RunningNorms.Plot(new(23, 40), [15, 16, 17]);
        var back = RunningNorms.PlotBackward(arrival.PlusMinutes(4), 4, [15, 16, 17]);

        Assert.Equal((new LocalTime(0, 30), new LocalTime(23, 40)), (arrival, back.DepartureHhmm));
        Assert.Equal(passing, back.PassingHhmm);
    }

    [Fact]
    public void Design_distances_run_between_the_middles_of_the_trains() =>
        Assert.Equal((0, 2300, 1100, 2400, 4000, 2900), IntervalNorms.Distances(800, 400, 0, 1000, 400, 200, 1200, 1500, 1600));

    [Fact]
    public void Headways_follow_the_blocks_between_the_trains()
    {
        Assert.Equal(7, HeadwayNorms.AutoBlock(1000, 1000, [2000, 2000, 2000], 60).HeadwayMin, 9);
        Assert.Equal(5050.1, HeadwayNorms.AutoBlock(1000, 1000, [2000, 2000], 60).DistanceM, 9);
        Assert.Equal(14, HeadwayNorms.SemiAuto([9, 11], [4, 3]));
        Assert.Equal(4.4, HeadwayNorms.Hold(1000, 2000, 1000, 60), 9);
        Assert.Equal((6, 2), HeadwayNorms.BlockingTime([new(10, 14), new(12, 17)], [new(50, 53), new(51, 54)]));
    }

    [Fact]
    public void The_coefficients_of_a_regular_graph_are_one()
    {
        Assert.Equal((1, 1, 1), (GraphNorms.NonIdentity([30, 30]), GraphNorms.Imbalance(9, 9), GraphNorms.PacketShare(8, 8)));
        Assert.Equal((true, true, PacketUse.None, true), GraphNorms.Classify(1, 17, 17, 0, 1, 20));
        Assert.Equal((false, false, PacketUse.Part, false), GraphNorms.Classify(2, 17, 9, 4, 2, 20));
    }

    [Fact]
    public void The_best_crossing_scheme_gives_the_periods_of_the_textbook() =>
        Assert.Equal(
            [40, 40, 43, 47, 44, 39, 42],
            PeriodNorms.BestScheme([15, 17, 16, 20, 16, 17, 17], [16, 17, 17, 21, 18, 16, 16], 4, 2).PeriodsMin);

    [Fact]
    public void Reliability_takes_the_lower_row_on_a_tie()
    {
        Assert.Equal((0.95, 0.96), (CapacityNorms.SingleTrackReliability(45), CapacityNorms.SingleTrackReliability(47)));
        Assert.Equal((0.90, 0.94), (CapacityNorms.DoubleTrackReliability(7, false), CapacityNorms.DoubleTrackReliability(12, true)));
    }

    [Fact]
    public void The_packet_share_needed_reaches_the_target() => Gen.Int[30, 40].Sample(target =>
        CapacityNorms.PartPacket(45, 10, CapacityNorms.PacketShareNeeded(target, 45, 10, 60, 0.95).PacketCoefficient, 60, 0.95) == target);

    [Fact]
    public void The_capacity_formulas_agree_with_each_other()
    {
        Assert.Equal(29, CapacityNorms.PartPacket(45, 10, 0, 60, 0.95));
        Assert.Equal(CapacityNorms.DoubleTrack(8, 60, 0.95) + 29, CapacityNorms.MultiTrack([8], 60, 0.95, 45));
        Assert.Equal(24, CapacityNorms.NonParallel(DemandNorms.EquivalentTrains(24, 5, 1.4, 2, 2.6), [5, 2], [1.4, 2.6]));
        Assert.Equal((44, 40), DemandNorms.Required(34, 0.85, 60, 0.95));
        Assert.Equal((40, 0.5, 10), CapacityNorms.Resultant([50, 40], 20));
        Assert.Equal(
            18, DemandNorms.TrainsNeeded(DemandNorms.AnnualCarrying([18], [3600], [0.7], 1.1), 3600, DemandNorms.NetRatio(56, 24), 1.1));
    }

    [Fact]
    public void No_subset_of_destinations_beats_the_chosen_one() =>
        Gen.Select(Gen.Double[0, 10].Array[5], Gen.Double[0, 1].Array[5], Gen.Double[0, 8]).Sample((trains, zones, cost) =>
        {
            var subsets = Enumerable.Range(0, 32).Select(bits => Enumerable.Range(1, 5).Where(n => (bits >> (n - 1) & 1) == 1).ToArray());
            var best = subsets.Max(subset => DedicatedPathNorms.Variant(trains, zones, cost, subset).NetSavingConsistH);
            Assert.Equal(best, DedicatedPathNorms.Variant(trains, zones, cost).NetSavingConsistH, 1e-6);
        });

    [Fact]
    public void Dedication_costs_nothing_if_all_paths_are_dedicated_and_gains_only_at_junctions_if_all_are_used()
    {
        Assert.Equal(0, DedicatedPathNorms.ExtraWait(20, 30, 10));
        Assert.Equal((1, 0, 0, 5, true), DedicatedPathNorms.Saving(5, 24, 24, 2, [1.5], 400, 38, 44));
    }

    [Fact]
    public void Paths_share_out_the_time_that_is_free()
    {
        Assert.Equal((1, 6, true), PathNorms.PassengerReserve(1200, 100, 10, 5));
        Assert.Equal((45, 36, 14), PathNorms.PassengerSpacing(12, 18, 3, 42, 4, 4));
        Assert.Equal((45, false), PathNorms.SingleTrackSpacing(900, 20, 45));
        Assert.Equal(PathNorms.DoubleTrackSpacing(5 * 45, 18), PathNorms.MergedPeriod(45, 18, 5, 2, 2, 1));
        Assert.Equal(30, PathNorms.JunctionSpacing(24, 60, 2));
        Assert.Equal((PathRegularity.Core, PathRegularity.Extra), (PathNorms.Regularity(0.7), PathNorms.Regularity(0.4)));
    }

    [Fact]
    public void Coupled_trains_win_back_each_period_lost_and_lengthen_crossings()
    {
        Assert.Equal((4, 5), (WindowNorms.Recovery(180, 45), WindowNorms.Recovery(181, 45)));
        Assert.Equal((6, 7), (WindowNorms.CoupledCrossingDwell(4, 2, 3, 0), WindowNorms.CoupledCrossingDwell(4, 2, 3, 1)));
        Assert.Equal(4, WindowNorms.CoupledCrossingInterval(2, 1000, 60, consists: 3), 9);
        Assert.Equal(8, WindowNorms.CoupledGain(WindowNorms.CoupledCycle(135, 135, 45)));
    }
}
