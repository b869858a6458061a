using System.Security.Cryptography;
using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.Clusters;

public sealed class SharingTests
{
    private static readonly string Earlier = SmallLine.Timetable.Replace("A,,08:00", "A,,07:50");

    [Fact]
    public async Task A_new_hub_has_everything_before_it_answers_and_its_own_folder_changes_nothing()
    {
        using var line = new SmallLine();
        using var nats = await NatsServers.StartAsync();
        await using var first = await TestHub.StartAsync(line.Railway, line.Clock, nats.Flags);
        await first.PostAsync(SmallLine.LateCrossing());
        Assert.Contains("6001,B,B,6,knock-on", await first.GetAsync("/api/v1/delays.csv"));
        await first.PostAsync("""{"device":"garbled"}""");
        line.Write("railway/timetable.csv", Earlier);

        await using var second = await TestHub.StartAsync(line.Railway, line.Clock, nats.Flags);

        Assert.Equal(await first.ResultsAsync(), await second.ResultsAsync());
        Assert.Contains("garbled", await second.GetAsync("/api/v1/events/rejected"));
        Assert.Equal(await first.GetAsync("/api/v1/events/rejected"), await second.GetAsync("/api/v1/events/rejected"));
    }

    [Fact]
    public async Task A_timetable_loaded_on_one_hub_holds_on_all_though_it_is_larger_than_a_message()
    {
        using var line = new SmallLine();
        using var nats = await NatsServers.StartAsync();
        await using var first = await TestHub.StartAsync(line.Railway, line.Clock, nats.Flags);
        await using var second = await TestHub.StartAsync(line.Railway, line.Clock, nats.Flags);
        await first.PostAsync(SmallLine.LateCrossing());
        line.Write("railway/timetable.csv", Earlier);
        line.Write("railway/notes.csv", RandomNumberGenerator.GetHexString(3 << 20));

        var loaded = await Cli.OutputAsync(
            "timetable", "load", "--data", first.DataFolder, "--railway", line.Railway, "--from", "2026-05-01", "--backdate");
        await Eventually.True(async () => (await second.GetAsync("/api/v1/runs.csv")).Contains("T07:50", StringComparison.Ordinal));
        using var form = new MultipartFormDataContent { { new StringContent(SmallLine.Timetable), "file", "timetable.csv" } };
        using var uploaded = await second.Http.PostAsync("/api/v1/timetable?from=2026-05-06", form, TestContext.Current.CancellationToken);

        Assert.StartsWith("Version 2 holds", loaded);
        Assert.Equal(3, (await second.GetJsonAsync("/api/v1/timetable")).AsArray().Count);
        await Eventually.True(async () => await first.ResultsAsync() == await second.ResultsAsync());
    }

    [Fact]
    public async Task Areas_on_the_same_servers_keep_apart()
    {
        using var line = new SmallLine();
        using var nats = await NatsServers.StartAsync();
        await using var north = await TestHub.StartAsync(line.Railway, line.Clock, [.. nats.Flags, "--nats-stream", "north"]);
        await north.PostAsync(SmallLine.LateCrossing());

        await using var south = await TestHub.StartAsync(line.Railway, line.Clock, [.. nats.Flags, "--nats-stream", "south"]);

        Assert.NotEmpty(await north.ExportAsync());
        Assert.Empty(await south.ExportAsync());
    }
}
