using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using Microsoft.AspNetCore.SignalR;

namespace DispatchHub.Server.Tests.Display;

public sealed class WatchTests
{
    private static readonly LocalDate LastSummer = new(2025, 7, 1);

    [Fact]
    public async Task A_snapshot_comes_first_and_then_only_the_runs_that_changed()
    {
        await using var line = await ShortLine.StartAsync();
        await using var viewer = await Viewer.OpenAsync(line.Hub.Url, "Watch", "main");

        var snapshot = await viewer.NextAsync();
        await line.Departs("2001", "A", "10:04");
        var change = await viewer.NextAsync(item => Viewer.RunsIn(item).Any());

        Assert.Equal((true, 9), ((bool)snapshot["snapshot"]!, Viewer.RunsIn(snapshot).Count()));
        Assert.False((bool)change["snapshot"]!);
        Assert.Equal(["2026-05-04/2001"], Viewer.RunsIn(change));
        Assert.Equal(ShortLine.At("10:04").ToUnixTimeSeconds(), (long)change["runs"]![0]!["calls"]![0]!["departure"]!);
        Assert.Null(change["layout"]);
    }

    [Fact]
    public async Task A_line_gets_only_its_own_part_of_a_run_that_crosses_lines()
    {
        await using var line = await ShortLine.StartAsync();
        await using var viewer = await Viewer.OpenAsync(line.Hub.Url, "Watch", "branch");
        await viewer.NextAsync();

        await line.Departs("2001", "A", "10:04");
        await line.Arrives("6101", "D", "09:21");
        var run = Assert.Single((await viewer.NextAsync(item => Viewer.RunsIn(item).Any()))["runs"]!.AsArray())!;

        Assert.Equal(["B", "D"], run["calls"]!.AsArray().Select(call => (string)call!["station"]!));
        Assert.Equal((true, false), ((bool)run["comesFromAfar"]!, (bool)run["goesOn"]!));
    }

    [Fact]
    public async Task A_fresh_server_moves_to_the_latest_day_that_has_data()
    {
        await using var line = await ShortLine.StartAsync();
        await using var viewer = await Viewer.OpenAsync(line.Hub.Url, "Watch", "main");
        await viewer.NextAsync();

        await line.Departs("2001", "A", "10:04", LastSummer);
        var moved = await viewer.NextAsync(item => (bool)item["snapshot"]!);

        Assert.NotNull(Viewer.Run(moved, "2025-07-01/2001")!["calls"]![0]!["departure"]);
    }

    [Fact]
    public async Task A_change_to_an_old_day_is_passed_on_while_today_stays_shown()
    {
        await using var line = await ShortLine.StartAsync();
        await line.Departs("2001", "A", "10:00");
        await using var viewer = await Viewer.OpenAsync(line.Hub.Url, "Watch", "main");
        await viewer.NextAsync();

        await line.Departs("6002", "C", "10:45", LastSummer);
        var change = await viewer.NextAsync(item => Viewer.RunsIn(item).Any());

        Assert.False((bool)change["snapshot"]!);
        Assert.Equal(["2025-07-01/6002"], Viewer.RunsIn(change));
    }

    [Fact]
    public async Task A_withdrawn_extra_train_is_removed()
    {
        await using var line = await ShortLine.StartAsync();
        var extra = new ExtraAdded(
            line.IdAt("10:20"), "3001", Category.Freight, [new("A", null, ShortLine.At("09:30")), new("B", ShortLine.At("09:45"), null)]);
        await line.Hub.PostAsync(extra);
        await using var viewer = await Viewer.OpenAsync(line.Hub.Url, "Watch", "main");
        Assert.Contains("2026-05-04/3001", Viewer.RunsIn(await viewer.NextAsync()));

        await line.Hub.PostAsync(new EventWithdrawn(line.IdAt("10:25"), extra.Id));
        var change = await viewer.NextAsync(item => item["removed"] is not null);

        Assert.Equal("""["2026-05-04/3001"]""", change["removed"]!.ToJsonString());
        Assert.Empty(Viewer.RunsIn(change));
    }

    [Theory]
    [InlineData("mian", "", "Did you mean \"main\"?")]
    [InlineData("main", "4 May", "4 May")]
    public async Task A_wrong_line_or_day_is_refused_with_the_reason(string name, string day, string reason)
    {
        await using var line = await ShortLine.StartAsync();
        await using var viewer = await Viewer.OpenAsync(line.Hub.Url, "WatchDay", name, day);

        Assert.Contains(reason, (await Assert.ThrowsAsync<HubException>(() => viewer.NextAsync())).Message, StringComparison.Ordinal);
    }
}
