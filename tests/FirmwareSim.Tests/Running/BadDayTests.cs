using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using FirmwareSim.Generation;
using FirmwareSim.Tests.Support;

namespace FirmwareSim.Tests.Running;

public sealed class BadDayTests
{
    [Theory]
    [InlineData(1, 6)]
    [InlineData(2, 10)]
    [InlineData(3, 16)]
    [InlineData(4, 30)]
    public void However_much_goes_wrong_every_train_gets_through_and_no_two_share_a_track(int seed, int stations)
    {
        var runs = Sim.Run(MadeUpRailway.Generate(seed, stations), new(seed) { Incidents = 8 }).Runs;

        Assert.DoesNotContain(runs, run => run.Stranded);
        var tracks = runs.SelectMany(run => run.Calls).GroupBy(call => (call.Station, call.Track));
        Assert.All(tracks.Select(track => track.OrderBy(call => call.Arrival ?? call.Departure).ToList()), calls =>
            Assert.All(calls.Zip(calls.Skip(1)), pair =>
                Assert.True((pair.First.Departure ?? pair.First.Arrival) < (pair.Second.Arrival ?? pair.Second.Departure))));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_timetable_full_of_conflicts_does_not_lock_the_line_up(int seed)
    {
        var (railway, dice) = (MadeUpRailway.Generate(seed, stations: 9), new Random(seed));
        var shuffled = railway.Timetable.Select(path =>
        {
            var shift = Duration.FromMinutes(dice.Next(90));
            return path with { Stops = [.. path.Stops.Select(at => new PathStop(at.Station, at.Arrival + shift, at.Departure + shift))] };
        });

        var runs = Sim.Run(railway.WithTimetable([.. shuffled]), new(seed)).Runs;

        Assert.DoesNotContain(runs, run => run.Stranded);
        Assert.Contains(runs.SelectMany(run => run.Losses), loss => loss.Cause == "operations.regulation");
    }

    [Fact]
    public void A_seed_gives_the_same_day_whether_it_is_run_at_once_or_bit_by_bit()
    {
        var options = new SimulationOptions(7) { Noise = true };
        var stepwise = new Simulation(Sim.ShortLine, Sim.Day, 1, options);
        var events = new List<RailEvent>();
        while (!stepwise.IsOver)
            events.AddRange(stepwise.Advance(stepwise.Now + Duration.FromSeconds(777)).Events);

        Assert.Equal(Sim.Run(Sim.ShortLine, options).Events.AsJson(), events.AsJson());
        Assert.NotEqual(Sim.Run(Sim.ShortLine, options with { Seed = 8 }).Events.AsJson(), events.AsJson());
    }

    [Fact]
    public void Noise_loses_repeats_and_holds_back_messages_and_leaves_the_truth_alone()
    {
        var (quiet, noisy) = (Sim.Run(Sim.ShortLine, new(3)), Simulation.Run(Sim.ShortLine, Sim.Day, 5, new(3) { Noise = true }));

        var device = noisy.Events.Where(each => each.Id.Device == "ilk-S02").Select(each => each.Id.Seq).ToList();
        Assert.True(device.Distinct().Count() < device.Count, "repeated");
        Assert.True(device.Distinct().Count() < device.Max(), "lost");
        Assert.Contains(noisy.Messages, message => message.SentAt - message.Event.Time > Duration.FromMinutes(2));
        Assert.Equal(quiet.Runs.Take(8).SelectMany(run => run.Calls), noisy.Runs.Take(8).SelectMany(run => run.Calls));
    }

    [Fact]
    public void Every_kind_of_incident_costs_some_train_minutes()
    {
        var losses = Simulation.Run(MadeUpRailway.Generate(1), Sim.Day, 3, new(1) { Incidents = 3 }).Runs.SelectMany(run => run.Losses);

        Assert.Superset(
            new HashSet<string?>
            {
                "neighbour.late-handover", "operations.unrecorded", "locomotive.running-time", "locomotive.failure",
                "signalling.equipment", "track.speed-restriction", "track.window", null,
            },
            losses.Select(loss => loss.Cause).ToHashSet());
    }
}
