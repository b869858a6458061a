using DispatchHub.Core.Railways;
using DispatchHub.Planning.Capacity;
using DispatchHub.Planning.Checks;
using DispatchHub.Planning.Graphs;
using FirmwareSim;
using FirmwareSim.Generation;

namespace DispatchHub.Planning.Tests.Paths;

public sealed class LaidPlanTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_plan_on_a_random_line_passes_the_check_and_runs_with_no_delay(int seed)
    {
        var random = new Random(seed);
        var line = MadeUpRailway.Generate(seed, stations: random.Next(3, 8), trains: 12);
        var before = int.IsEvenInteger(seed) ? line : line.WithTimetable([]);

        var (plan, railway) =
            Sketch.Lay(before, (Category.Freight, random.Next(4, 50)), (Category.Fast, 2), (Category.Suburban, 3), (Category.PickUp, 1));

        var added = plan.Added.Select(path => path.Train).ToHashSet();
        Assert.True(added.Count >= 18);
        Assert.DoesNotContain(
            GraphCheck.OfTimetable(new(railway)),
            breach => !breach.IsAdvice || (breach.Kind != BreachKind.CrewHours && breach.Trains.Any(run => added.Contains(run.Train))));
        Assert.Empty(
            Simulation.Run(railway, Sketch.Date, 2, SimulationOptions.Calm)
                .Runs.SelectMany(run => run.Losses, (run, loss) => $"{run.Id} {loss}"));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_empty_single_track_is_filled_to_95_percent_of_the_formula(int seed)
    {
        var (random, km) = (new Random(seed), 0);
        var stations = Enumerable.Range(0, random.Next(2, 14))
            .Select(i => $"S{i},{km += random.Next(4, 20)},1,{random.Next(1, 4)},{random.Next(2, 6)}");
        var day = new Sketch(1).With("stations.csv", ["code,km,main_tracks,crossing_min,opposing_arrival_min", .. stations])
            .With("norms.csv", "norm,value", "block,semi-auto").Day;
        var capacity = AvailableCapacity.Of(day.Norms, day.Route).Min(stretch => stretch.Pairs);

        var (plan, railway) = Sketch.Lay(day.Railway, (Category.Freight, capacity));

        Assert.InRange(plan.Outcomes[0].PairsLaid, 0.95 * capacity, capacity);
        Assert.Empty(Sketch.BreachesOf(railway));
    }

    [Fact]
    public void Paths_are_even_through_the_day_and_do_not_stop_on_a_double_track()
    {
        var (plan, _) = Sketch.Lay(new Sketch(2, 2, 2).Railway, (Category.Freight, 24));

        var odd = plan.Outcomes[0].Paths.Where(path => path.Itinerary.Route.Stretches[0].IsOdd).ToList();
        Assert.All(odd.Zip(odd.Skip(1)), two => Assert.Equal(Duration.FromHours(1), two.Second.Start - two.First.Start));
        Assert.Equal(0, plan.Outcomes[0].Paths.Sum(path => path.Waits));
    }

    [Fact]
    public void Passenger_trains_are_laid_first_and_what_does_not_fit_is_counted()
    {
        var (plan, railway) = Sketch.Lay(new Sketch(2, 1, 2).Railway, (Category.Freight, 300), (Category.Passenger, 6));

        Assert.Equal((Category.Passenger, 6), (plan.Outcomes[0].Order.Category, plan.Outcomes[0].PairsLaid));
        Assert.InRange(plan.Outcomes[1].PairsMissing, 200, 280);
        Assert.NotNull(plan.Outcomes[1].Bottleneck);
        Assert.Empty(GraphCheck.OfTimetable(new(railway)));
    }

    [Fact]
    public void Paths_keep_to_windows_stops_and_the_numbers_in_use()
    {
        var line = new Sketch(1, 1, 1).With("windows.csv", "from,to,start,end,days", "B,C,09:00,12:00,wed")
            .With("dwells.csv", "station,category,minutes", "C,freight,9")
            .Train("2001 freight 2026-05-04", "A 13:00, B 13:13, C 13:26-13:35, D 13:48");

        var (plan, railway) = Sketch.Lay(line.Railway, (Category.Freight, 20));

        Assert.Equal(40, plan.Added.Select(path => path.Train).Except(["2001"]).Count());
        Assert.Empty(Sketch.BreachesOf(railway));
    }

    [Fact]
    public void A_route_may_turn_off_at_a_junction()
    {
        var railway = new Sketch(1).With(
            "stations.csv", "code,line,km,main_tracks", "A,main,0,1", "B,main,9,1", "C,main,18,1", "D,branch,0,1", "B,branch,7,1").Railway;

        Assert.Equal(["A", "B", "D"], TrainRoute.Between(railway, "A", "D")!.Stations);
    }
}
