using System.Net;
using DispatchHub.Server.Tests.Support;
using DispatchHub.Storage.Clusters;
using Microsoft.Extensions.DependencyInjection;

namespace DispatchHub.Server.Tests.Clusters;

public sealed class OutageTests
{
    private const string Another =
        """{"device":"relay","seq":1,"time":"2026-05-04T07:00:00+03:00","type":"circuit","id":"AB","state":"clear"}""";

    [Fact]
    public async Task Without_NATS_a_hub_acknowledges_nothing_but_starts_serves_what_it_has_and_recovers()
    {
        using var line = new SmallLine();
        using var nats = await NatsServers.StartAsync();
        await using var hub = await TestHub.StartAsync(line.Railway, line.Clock, nats.Flags);
        await hub.PostAsync(SmallLine.LateCrossing());
        var before = await hub.ResultsAsync();

        nats.Kill(0);
        await Eventually.True(async () => !await hub.IsReadyAsync());
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await PostAnotherAsync(hub));
        await nats.ResumeAsync(0);
        await Eventually.True(hub.IsReadyAsync);

        nats.Kill(0);
        await hub.RestartAsync();
        Assert.False(await hub.IsReadyAsync());
        Assert.Equal(before, await hub.ResultsAsync());
        await nats.ResumeAsync(0);
        await Eventually.True(hub.IsReadyAsync);
        await hub.PostAsync(Another);
        Assert.Contains(Another, await hub.ExportAsync());
    }

    [Fact]
    public async Task A_log_that_was_lost_is_not_taken_for_the_old_one_and_a_hubs_folder_begins_another()
    {
        using var line = new SmallLine();
        using var nats = await NatsServers.StartAsync();
        await using var hub = await TestHub.StartAsync(line.Railway, line.Clock, nats.Flags);
        await hub.PostAsync(SmallLine.LateCrossing());
        var before = await hub.ResultsAsync();
        await Eventually.True(() => new Membership(hub.DataFolder).Bookmark.Position == 2);
        await hub.StopAsync();
        nats.Kill(0);
        nats.Wipe(0);
        await nats.ResumeAsync(0);
        await using (var stranger = await TestHub.StartAsync(line.Railway, line.Clock, nats.Flags))
            await stranger.PostAsync(Another);

        await hub.ResumeAsync();
        await Eventually.True(() => hub.Services.GetRequiredService<Follower>().Fault?.Contains("no longer holds") == true);
        Assert.False(await hub.IsReadyAsync());
        await hub.StopAsync();
        string[] anew = [.. nats.Flags, "--nats-stream", "anew"];
        await Cli.OutputAsync(["cluster", "move", "--data", hub.DataFolder, .. anew]);

        await using var next = await TestHub.StartAsync(line.Railway, line.Clock, anew);
        Assert.Equal(before, await next.ResultsAsync());
    }

    private static async Task<HttpStatusCode> PostAnotherAsync(HubClient hub)
    {
        using var response = await hub.SendAsync("/api/v1/events", Another);
        return response.StatusCode;
    }
}
