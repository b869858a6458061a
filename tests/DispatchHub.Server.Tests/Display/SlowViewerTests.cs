using System.Net.WebSockets;
using System.Text.Json.Nodes;
using DispatchHub.Core.Runs;
using DispatchHub.Server.Display;
using DispatchHub.Server.Display.Streaming;
using Microsoft.Extensions.DependencyInjection;

namespace DispatchHub.Server.Tests.Display;

public sealed class SlowViewerTests
{
    private static readonly RunId Train = new(ShortLine.Today, "2001");

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Every_viewer_gets_the_same_encoded_change()
    {
        var feed = new Feed();
        feed.Reset(Content.None);
        await using var one = feed.WatchAsync(Cancellation).GetAsyncEnumerator(Cancellation);
        await using var other = feed.WatchAsync(Cancellation).GetAsyncEnumerator(Cancellation);
        await Next(one);
        await Next(other);

        feed.Update(Late(7));

        Assert.Same(await Next(one), await Next(other));
    }

    [Theory]
    [InlineData(Feed.ChangesKept, false, 1)]
    [InlineData(Feed.ChangesKept + 1, true, Feed.ChangesKept + 1)]
    public async Task A_viewer_that_falls_too_far_behind_gets_a_snapshot_of_the_present(int missed, bool snapshot, int late)
    {
        var feed = new Feed();
        feed.Reset(Late(0));
        await using var paused = feed.WatchAsync(Cancellation).GetAsyncEnumerator(Cancellation);
        await Next(paused);

        for (var minutes = 1; minutes <= missed; minutes++)
            feed.Update(Late(minutes));
        var item = JsonNode.Parse((await Next(paused)).Json.Span)!;

        Assert.Equal((snapshot, late), ((bool)item["snapshot"]!, (int)item["runs"]![0]!["late"]!));
    }

    [Fact]
    public async Task A_socket_that_stops_reading_holds_up_nobody_and_is_owed_nothing()
    {
        await using var line = await ShortLine.StartAsync();
        using var paused = new ClientWebSocket { Options = { Proxy = null } };
        await paused.ConnectAsync(new Uri($"ws://{line.Hub.Url.Authority}/hubs/graph"), Cancellation);
        var watch = "{\"protocol\":\"json\",\"version\":1}\u001e"u8
            + "{\"type\":4,\"invocationId\":\"1\",\"target\":\"Watch\",\"arguments\":[\"main\"]}\u001e"u8;
        await paused.SendAsync(watch.ToArray(), WebSocketMessageType.Text, endOfMessage: true, Cancellation);
        await using var viewer = await Viewer.OpenAsync(line.Hub.Url, "Watch", "main");
        await viewer.NextAsync();

        // The line's own feed is given far more than the sockets' buffers hold, each change only once the other viewer has the last.
        Feed feed = null!;
        var stages = line.Hub.Services.GetRequiredService<Stages>();
        await using var own = stages.WatchAsync("main", null, channel => feed = channel.Graph, Cancellation)
            .GetAsyncEnumerator(Cancellation);
        var forgotten = new WeakReference(await Next(own));
        var padding = new string('x', 100_000);
        for (var change = 0; change < 300; change++)
        {
            feed.Update(Content.None.With("test", new { change, padding }));
            await viewer.NextAsync(item => (int?)item["test"]?["change"] == change);
            if (change == 200)
                forgotten.Target = await Next(own);
            else
                await Next(own);
        }

        GC.Collect();
        Assert.False(forgotten.IsAlive);
        await line.Departs("2001", "A", "10:04");
        Assert.Equal(["2026-05-04/2001"], Viewer.RunsIn(await viewer.NextAsync(item => Viewer.RunsIn(item).Any())));
    }

    private static Content Late(int minutes) => Content.None.With(Train, Wire.Encode(new { Late = minutes }));

    private static async Task<Frame> Next(IAsyncEnumerator<Frame> frames)
    {
        Assert.True(await frames.MoveNextAsync());
        return frames.Current;
    }
}
