using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Folders;
using DispatchHub.Server.Ledgers;
using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.Ledgers;

public sealed class CoreFaultTests : IDisposable
{
    private readonly SmallLine line = new();
    private readonly List<Exception> reported = [];
    private readonly GuardedDay day;

    public CoreFaultTests()
    {
        day = new(RailwayHistory.Of(RailwayFolder.Load(line.Railway)), SmallLine.Monday, (_, fault) => reported.Add(fault));
        day.AddRange(SmallLine.LateCrossing());
    }

    [Fact]
    public void An_event_that_trips_the_core_is_set_aside_and_the_rest_still_count()
    {
        var poison = new Poison(1);
        day.Add(poison);

        var account = day.Reckon();

        Assert.Equal(poison.Id, Assert.Single(account.Unused).Id);
        Assert.Equal(15, account.Runs.SelectMany(run => run.Losses).Sum(loss => loss.Minutes));
        day.Add(SmallLine.Timing("2001", "A", TimingKind.Departure, "14:00"));
        Assert.Equal(3, day.Reckon().Runs.Count(run => run.HasActualTime));
        Assert.Single(reported);
    }

    [Fact]
    public void With_many_such_events_the_account_stops_at_them_and_says_so()
    {
        day.AddRange([.. Enumerable.Range(1, 50).Select(seq => new Poison(seq))]);

        var account = day.Reckon();

        Assert.Equal(["6001"], account.Runs.Where(run => run.HasActualTime).Select(run => run.Id.Train));
        Assert.Contains("stops the day's account", account.Unused[^1].Reason);
        Assert.Same(account, day.Reckon());
    }

    public void Dispose() => line.Dispose();

    private sealed record Poison(int Seq) : RailEvent(new EventId("odd", Seq, SmallLine.At("08:13")))
    {
        public override Reach Reach => throw new InvalidOperationException("A bug in the core.");
    }
}
