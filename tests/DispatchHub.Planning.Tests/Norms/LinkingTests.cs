using CsCheck;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Tests.Norms;

public sealed class LinkingTests
{
    [Fact]
    public void An_engine_that_stands_over_midnight_leaves_before_one_that_came_after_it() =>
        Assert.Equal([new("10", "120"), new("1428", "60")], LinkingNorms.Link(At(10, 1428), At(60, 120), 30).Links);

    [Fact]
    public void An_engine_may_leave_the_minute_it_is_ready_and_otherwise_waits_a_day()
    {
        Assert.Equal(0.5, LinkingNorms.Link(At(600), At(630), 30).TotalStayH);
        Assert.Equal(24 + 29 / 60.0, LinkingNorms.Link(At(600), At(629), 30).TotalStayH, 9);
    }

    [Fact]
    public void An_unpaired_graph_names_the_trains_left_over()
    {
        Assert.Equal(["100"], LinkingNorms.Link(At(100, 500), At(600), 30).UnlinkedArrivals);
        Assert.Equal(["50"], LinkingNorms.Link(At(500), At(50, 600), 30).UnlinkedDepartures);
    }

    [Fact]
    public void No_other_linking_keeps_the_engines_standing_less() =>
        Gen.Select(Gen.Int[0, 1439].Array[4], Gen.Int[0, 1439].Array[4], Gen.Int[0, 300]).Sample((arrivals, departures, stay) =>
        {
            Assert.Equal(Least(0, [.. departures]), LinkingNorms.Link(At(arrivals), At(departures), stay).TotalStayH * 60, 6);

            double Least(int engine, int[] free) => free.Length == 0 ? 0 : free
                .Select((time, i) =>
                    stay + Arithmetic.WithinDay(time - arrivals[engine] - stay) + Least(engine + 1, [.. free[..i], .. free[(i + 1)..]]))
                .Min();
        });

    private static TrainTime[] At(params int[] minutes) =>
        [.. minutes.Select(minute => new TrainTime($"{minute}", LocalTime.Midnight.PlusMinutes(minute)))];
}
