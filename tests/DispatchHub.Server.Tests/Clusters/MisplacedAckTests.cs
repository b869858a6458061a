using DispatchHub.Server.Tests.Support;
using DispatchHub.Storage.Clusters;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace DispatchHub.Server.Tests.Clusters;

/// <summary>A replica that has parted from the others, played by a relay between the hub and the stream.</summary>
public sealed class MisplacedAckTests
{
    [Fact]
    public async Task Events_are_appended_again_if_their_position_turns_out_to_hold_another_message()
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var line = new SmallLine();
        using var nats = await NatsServers.StartAsync();
        await using var hub = await TestHub.StartAsync(line.Railway, line.Clock, nats.Flags);
        await using var relay = new NatsConnection(new() { Url = nats.Urls, RequestTimeout = Eventually.Patience });
        var jetStream = new NatsJSContext(relay);
        var stream = await jetStream.GetStreamAsync("dispatchhub", cancellationToken: cancellation);
        await jetStream.UpdateStreamAsync(stream.Info.Config with { Subjects = ["relayed"] }, cancellation);
        await using var appends = await relay.SubscribeCoreAsync<byte[]>("dispatchhub.dispatchhub", cancellationToken: cancellation);
        await relay.PingAsync(cancellation);

        var posting = hub.PostAsync(SmallLine.LateCrossing());
        var another = LogMessage.Lay(RecordCodec.Encode(new EventsRecord([])), earlier: []);
        var first = await appends.Msgs.ReadAsync(cancellation);
        await relay.PublishAsync("relayed", another, replyTo: first.ReplyTo, cancellationToken: cancellation);
        await Eventually.True(async () =>
        {
            while (appends.Msgs.TryRead(out var next))
                await relay.PublishAsync("relayed", next.Data, replyTo: next.ReplyTo, cancellationToken: cancellation);
            return posting.IsCompleted;
        });

        await posting;
        Assert.Contains("6001,B,B,6,knock-on", await hub.GetAsync("/api/v1/delays.csv"));
    }
}
