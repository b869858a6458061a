using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Server.Ledgers;
using DispatchHub.Server.Tests.Support;
using static DispatchHub.Server.Tests.Support.SmallLine;

namespace DispatchHub.Server.Tests.Ledgers;

public sealed class LedgerTests : SmallLineTest
{
    private static readonly LocalDate InMarch = new(2026, 3, 2);

    [Theory]
    [InlineData(0)]
    [InlineData(-60)]
    public async Task A_read_after_an_ack_sees_the_event_on_an_open_day_and_on_a_closed_one(int days)
    {
        var date = Monday.PlusDays(days);

        await Task.WhenAll(LateCrossing(date).Select(async e =>
        {
            await Hub.PostAsync(e);
            Assert.Contains(e.Id, (await Account(date)).Runs.SelectMany(run => run.Points, (_, point) => point.Actual?.Evidence));
        }));
    }

    [Fact]
    public async Task A_closed_day_is_kept_until_an_event_bears_on_it()
    {
        await Hub.PostAsync(LateCrossing(InMarch));
        var kept = await Account(InMarch);

        await Hub.PostAsync(
            [.. LateCrossing(), new FaultReported(new("post", 1, At("11:00")), "today", "AB", Raised: true, "wagon.brake-pressure")]);
        Assert.Same(kept, await Account(InMarch));

        await Hub.PostAsync(new RunCancelled(new("desk", 1, At("11:00")), "2001") { Date = InMarch });
        Assert.Contains((await Account(InMarch)).Runs, run => run.IsCancelled);
    }

    [Fact]
    public async Task Clearing_a_fault_months_later_reaches_the_day_on_which_it_was_raised()
    {
        await Hub.PostAsync(new FaultReported(new("post", 1, At("09:00", InMarch)), "old", "AB", Raised: true, "wagon.brake-pressure"));
        Assert.Null(Assert.Single((await Account(InMarch)).Conditions.Faults).Cleared);

        await Hub.PostAsync(new FaultReported(new("post", 2, At("11:00")), "old", "AB", Raised: false, null));

        Assert.Equal(At("11:00"), Assert.Single((await Account(InMarch)).Conditions.Faults).Cleared);
    }

    [Fact]
    public async Task A_watcher_that_was_busy_hears_of_all_the_dates_in_one_change()
    {
        await using var changes = Hub.Ledger.WatchAsync(Cancellation).GetAsyncEnumerator(Cancellation);
        Assert.True(await changes.MoveNextAsync() && changes.Current.Everything);

        await Hub.PostAsync(LateCrossing(InMarch));
        await Hub.PostAsync(LateCrossing());

        Assert.True(await changes.MoveNextAsync());
        Assert.Equal([true, true, false], new[] { InMarch, Monday, InMarch.PlusDays(20) }.Select(changes.Current.Touches));
    }

    [Fact]
    public async Task A_past_instant_is_seen_without_what_happened_after_it()
    {
        await Hub.PostAsync([.. LateCrossing(), new CircuitChanged(new("ilk", 1, At("08:01")), "AB", Occupied: true)]);
        await Hub.PostAsync(new CircuitChanged(new("ilk", 2, At("08:40")), "AB", Occupied: false));

        var (account, picture) = await Hub.Ledger.AsOfAsync(Monday, At("08:13"), Cancellation);

        Assert.Equal(["6001"], account.Runs.Where(run => run.HasActualTime).Select(run => run.Id.Train));
        Assert.True(picture.Circuit("AB")?.Occupied);
        await Hub.Ledger.AccountAsync(Monday, Cancellation);
        Assert.False((await Hub.Ledger.PictureAsync(Monday, Cancellation)).Circuit("AB")?.Occupied);
    }

    [Fact]
    public async Task A_day_that_has_been_pushed_out_of_memory_comes_out_the_same()
    {
        await Hub.PostAsync(LateCrossing(InMarch));
        var (first, results) = (await Account(InMarch), await Hub.GetAsync("/api/v1/delays.csv"));

        for (var days = 1; days <= 810; days++)
            await Account(InMarch.PlusDays(-days));

        Assert.NotSame(first, await Account(InMarch));
        Assert.Equal(results, await Hub.GetAsync("/api/v1/delays.csv"));
    }

    [Fact]
    public async Task A_command_reads_the_folder_beside_the_server()
    {
        await Hub.PostAsync(LateCrossing(InMarch));

        using var ledger = Ledger.OpenReadOnly(Hub.DataFolder);

        Assert.Equal([InMarch], ledger.Dates());
        Assert.Equal(15, (await ledger.AccountAsync(InMarch, Cancellation)).Runs.SelectMany(run => run.Losses).Sum(loss => loss.Minutes));
    }

    private async Task<DayAccount> Account(LocalDate date) => await Hub.Ledger.AccountAsync(date, Cancellation);
}
