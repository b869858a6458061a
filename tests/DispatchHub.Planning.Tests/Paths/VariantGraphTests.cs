using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Paths;
using FirmwareSim.Generation;

namespace DispatchHub.Planning.Tests.Paths;

public sealed class VariantGraphTests
{
    [Fact]
    public void Trains_caught_by_a_window_leave_after_it_in_a_packet_by_priority()
    {
        var line = new Sketch(1).Train("2001", "A 10:10, B 10:23").Train("1 fast", "A 10:40, B 10:48").Train("2003", "A 15:00, B 15:13");

        var variant = Build(line.Railway, "A", "B");

        Assert.Equal(
            [("2001", 118.0), ("1", 80.0)], variant.Retimings.Select(moved => (moved.Planned.Id.Train, moved.Delay!.Value.TotalMinutes)));
    }

    [Theory]
    [InlineData("no", null)]
    [InlineData("yes", "2001")]
    public void Freight_trains_are_coupled_where_that_is_allowed(string allowed, string? leader)
    {
        var line = new Sketch(1).With("norms.csv", "norm,value", $"coupled_trains,{allowed}").Train("2001", "A 10:10, B 10:23")
            .Train("2003", "A 10:40, B 10:53");

        Assert.Equal(leader, Build(line.Railway, "A", "B").Retimings[1].CoupledBehind?.Train);
    }

    [Fact]
    public void With_one_track_open_only_trains_that_would_meet_there_are_moved()
    {
        var line = new Sketch(2).Train("2001", "A 10:10, B 10:23").Train("2 fast", "B 10:15, A 10:23").Train("2003", "A 11:00, B 11:13");

        Assert.Equal("2001", Assert.Single(Build(line.Railway, "A", "B", oneTrackOpen: true).Retimings).Planned.Id.Train);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    [InlineData(3, true)]
    [InlineData(4, false)]
    public void The_variant_of_a_busy_line_keeps_every_train_and_passes_the_check(int seed, bool oneTrackOpen)
    {
        var railway = MadeUpRailway.Generate(seed, stations: 7);

        var variant = Build(railway, railway.Lines[0].Stations[2].Code, railway.Lines[0].Stations[3].Code, oneTrackOpen);

        Assert.Equal(railway.PlanFor(Sketch.Date).Count(), variant.Railway.PlanFor(Sketch.Date).Count());
        Assert.Empty(Sketch.BreachesOf(variant.Railway));
    }

    private static Variant Build(Railway railway, string from, string to, bool oneTrackOpen = false) =>
        new VariantGraph(new(railway), new PlannedWindow(from, to, new(10, 0), new(12, 0), RunningDays.Daily, oneTrackOpen), Sketch.Date)
            .Build(TestContext.Current.CancellationToken);
}
