using System.Net;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Folders;
using DispatchHub.Server.Ledgers;
using DispatchHub.Server.Tests.Support;
using FirmwareSim;
using FirmwareSim.Generation;
using Microsoft.Extensions.DependencyInjection;

namespace DispatchHub.Server.Tests.Operations;

public sealed class ArchiveTests : SmallLineTest
{
    private static readonly LocalDate First = new(2026, 3, 1);

    [Fact]
    public async Task A_busy_days_results_and_reports_remain_when_its_telemetry_is_archived()
    {
        var railway = MadeUpRailway.Generate(seed: 3, stations: 6);
        RailwayFolder.Write(railway, Line["busy"]);
        await using var hub = await TestHub.StartAsync(Line["busy"]);
        await hub.PostAsync(Simulation.Run(railway, First, days: 1, new SimulationOptions(3)).Events);
        await hub.RestartAsync();
        string[] routes =
        [
            "runs.csv", "delays.csv", "reports/2026-03-01.json",
            "losses?date=2026-03-01", "history?date=2026-03-01", "conditions?date=2026-03-01",
        ];
        var before = await Task.WhenAll(routes.Select(route => hub.GetAsync($"/api/v1/{route}")));

        await Cli.OutputAsync("archive", "--data", hub.DataFolder, "--before", "2026-04-01", "--out", Line["march.db"]);
        await hub.RestartAsync();

        Assert.DoesNotContain("\"occupied\"", await Cli.OutputAsync("export", "--data", hub.DataFolder));
        Assert.Contains("knock-on", before[1]);
        Assert.Equal(before, await Task.WhenAll(routes.Select(route => hub.GetAsync($"/api/v1/{route}"))));
    }

    [Fact]
    public async Task Two_archives_come_back_in_either_order_to_the_journal_as_it_was()
    {
        await Hub.PostAsync(Enumerable.Range(0, 20).SelectMany(days => SmallLine.LateCrossing(First.PlusDays(days))));
        await Hub.RestartAsync();
        var (journal, results) = (await Export(), await Results());

        await Archive("2026-03-06", "a.db");
        await Archive("2026-03-15", "b.db");
        Assert.DoesNotContain("2026-03-12", await Export());
        Assert.Equal(results, await Results());

        await Unarchive("a.db");
        Assert.Equal(results, await Results());
        await Unarchive("b.db");
        Assert.Equal((journal, results), (await Export(), await Results()));
        Assert.Contains(
            "is back in this journal already", await Cli.RefusalAsync("unarchive", "--data", Hub.DataFolder, "--from", Line["a.db"]));
    }

    [Fact]
    public async Task An_entry_about_an_archived_day_counts_once_the_day_is_back()
    {
        await Hub.PostAsync(SmallLine.LateCrossing(First));
        await Hub.RestartAsync();
        await Archive("2026-04-01", "a.db");
        Hub.Services.GetRequiredService<Ledger>().Refresh();

        await Hub.PostAsync(new RunCancelled(new("desk", 1, SmallLine.At("11:00")), "2001") { Date = First });
        Assert.DoesNotContain("both", await Hub.GetAsync("/api/v1/runs.csv"));
        var action = Hub.SendAsync("/api/v1/actions", """{"type":"cancel","train":"2003","date":"2026-03-01"}""");
        Assert.Contains("is archived", (string?)(await Answer(HttpStatusCode.BadRequest, action))["detail"]);
        await Unarchive("a.db");

        await Eventually.True(async () => (await Hub.GetAsync("/api/v1/runs.csv")).Contains("both"));
    }

    [Fact]
    public async Task Open_days_are_not_archived() =>
        Assert.Contains(
            "still open", await Cli.RefusalAsync("archive", "--data", Hub.DataFolder, "--before", "2199-01-01", "--out", Line["a.db"]));

    private Task<string> Archive(string before, string file) =>
        Cli.OutputAsync("archive", "--data", Hub.DataFolder, "--before", before, "--out", Line[file]);

    private Task<string> Unarchive(string file) => Cli.OutputAsync("unarchive", "--data", Hub.DataFolder, "--from", Line[file]);

    private Task<string> Export() => Cli.OutputAsync("export", "--data", Hub.DataFolder);

    private async Task<string> Results()
    {
        Hub.Services.GetRequiredService<Ledger>().Refresh();
        return await Hub.GetAsync("/api/v1/runs.csv") + await Hub.GetAsync("/api/v1/delays.csv");
    }
}
