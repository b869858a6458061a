using CsCheck;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Tests.Norms;

public sealed class YardNormTests
{
    [Fact]
    public void Cutting_a_half_run_into_segments_of_one_limit_changes_nothing() =>
        Gen.Select(Gen.Double[1, 600].Array[1, 6], Gen.Int[5, 60], Gen.Int[0, 60]).Sample((lengths, limit, wagons) => Assert.Equal(
            ShuntingNorms.ShortHalfRun(lengths.Sum(), wagons, limit).TimeMin,
            SpeedLimitNorms.HalfRun(lengths, [.. lengths.Select(_ => (double)limit)], wagons).TimeMin,
            1e-6));

    [Fact]
    public void A_half_run_takes_as_long_in_either_direction() =>
        Gen.Select(Gen.Double[1, 600].Array[4], Gen.Double[5, 60].Array[4]).Sample((lengths, limits) => Assert.Equal(
            SpeedLimitNorms.HalfRun(lengths, limits, 10).TimeMin,
            SpeedLimitNorms.HalfRun([.. lengths.Reverse()], [.. limits.Reverse()], 10).TimeMin,
            1e-6));

    [Fact]
    public void A_pick_up_stop_takes_the_column_for_its_work()
    {
        Assert.Equal(4.67 + 1.9 + 0.3 + 3, PickupNorms.Dwell(10, 0).DwellMin, 9);
        Assert.Equal(11.53 + 3.7 + 1.9 + 4.4, PickupNorms.Dwell(0, 10, PickupShunting.TrainEngineTail).DwellMin, 9);
        Assert.Equal(5.95 + 1.8 + 0.46, PickupNorms.Dwell(10, 1, PickupShunting.ShuntingEngineTail).ShuntMin, 9);
        Assert.Equal(5.05 + 2.4 + 0.21, PickupNorms.DwellInMiddle(0, 1, 10).ShuntMin, 9);
    }

    [Fact]
    public void Pick_up_trains_are_sized_by_the_worst_stretch_and_the_crew_s_shift()
    {
        Assert.Equal((1, 1.25, 2), PickupNorms.Count([10, 50], 50, 75, 3000));
        Assert.Equal((8, true), PickupNorms.CrewLimit(160, 40, [1, 1], 0.25, 1, 0.5));
        Assert.Equal(PickupScheme.EvenThenOdd, PickupNorms.Layout(3, 4));
    }

    [Fact]
    public void A_wagon_type_is_the_same_in_capitals() =>
        Assert.Equal([2], LocalWorkNorms.EmptyBalance([new("open", 0, 5), new("OPEN", 3, 0)]).BalanceByTypeWagonsPerDay.Values);

    [Fact]
    public void A_wagon_that_is_unloaded_and_loaded_again_counts_two_operations() =>
        Assert.Equal((240, 24, 12, 2), LocalWorkNorms.WagonDwell([10], [24], 10, 10, 10));
}
