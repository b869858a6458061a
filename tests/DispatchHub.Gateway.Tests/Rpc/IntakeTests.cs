using DispatchHub.Core.Events;
using DispatchHub.Gateway.Intake;
using DispatchHub.V1;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.Extensions.Time.Testing;
using Stream = Grpc.Core.AsyncDuplexStreamingCall<DispatchHub.V1.Batch, DispatchHub.V1.Receipt>;

namespace DispatchHub.Gateway.Tests.Rpc;

public sealed class IntakeTests
{
    [Fact]
    public async Task Each_batch_gets_a_receipt_that_names_what_could_not_be_read()
    {
        await using var gateway = await new TestGateway().StartAsync();
        using var call = Open(gateway);

        var receipt = await SendAsync(
            call, new Batch { Number = 7, Events = { OccupiedOnWire(1), new Event(), new Event { Json = Json(Occupied(3)) } } });

        Assert.Equal((7UL, 1U), (receipt.Number, Assert.Single(receipt.Unreadable).Index));
        Assert.Equal([Occupied(1), Occupied(3)], gateway.Disk.Events);
        Assert.Single(gateway.Disk.Unreadable);
    }

    [Fact]
    public void Every_kind_of_protobuf_event_means_what_its_JSON_does()
    {
        Event[] sent =
        [
            new() { Signal = new() { Id = "Н1", Aspect = Signal.Types.Aspect.Yellow } },
            new() { Describe = new() { Train = "1", Circuit = "A-1" }, Date = "2026-05-03" },
            new() { Timing = new() { Train = "1", Station = "A", Kind = Timing.Types.Kind.Pass, Track = "2" } },
            new() { Fault = new() { Id = "f", Asset = "A", State = Fault.Types.State.Raised, Cause = "power" } },
            new() { Position = new() { Train = "1", LatE7 = -336795530, LonE7 = 1512907970 } },
        ];
        var id = new EventId("S1", 0, Ten);
        Array.ForEach(sent, e => e.TimeMs = Ten.ToUnixTimeMilliseconds());

        Assert.Equal(
            [
                new SignalChanged(id, "Н1", Aspect.Yellow),
                new TrainDescribed(id, "1", "A-1") { Date = new(2026, 5, 3) },
                new TimeReported(id, "1", "A", TimingKind.Pass) { Track = "2" },
                new FaultReported(id, "f", "A", Raised: true, "power"),
                new PositionFixed(id, "1", new(-33.679553, 151.290797)),
            ],
            sent.Select(e => ProtoEvents.Read(e, "S1").Event));
    }

    [Fact]
    public async Task A_call_keeps_its_devices_online()
    {
        var clock = new FakeTimeProvider(Ten.ToDateTimeOffset());
        await using var gateway = await new TestGateway(clock: clock).StartAsync();
        using (var call = Open(gateway))
        {
            await SendAsync(call, new Batch { Events = { OccupiedOnWire(1) }, Devices = { "S2" } });
            gateway.Devices["S3"].Hear(Ten, new("http"));
            clock.Advance(TimeSpan.FromMinutes(6));
            Assert.Equal([true, true, false], gateway.Devices.All().Select(device => device.Online));
        }

        await Eventually.True(() => gateway.Link("grpc")!.Connections == 0);
        clock.Advance(TimeSpan.FromMinutes(1));
        Assert.DoesNotContain(gateway.Devices.All(), device => device.Online);
    }

    [Theory]
    [InlineData("full disk", StatusCode.Unavailable)]
    [InlineData("too many", StatusCode.ResourceExhausted)]
    [InlineData("too large", StatusCode.ResourceExhausted)]
    [InlineData("stranger", StatusCode.PermissionDenied)]
    public async Task A_batch_that_is_not_stored_gets_a_status_and_no_receipt(string trouble, StatusCode status)
    {
        await using var gateway = await new TestGateway(gate: trouble == "stranger" ? new TestGate() : null).StartAsync();
        gateway.Disk.IsFull = trouble == "full disk";
        var sent = trouble == "too large" ? new Event { Json = new string(' ', Limits.MessageBytes) } : OccupiedOnWire(1);
        using var call = Open(gateway);

        var refusal = await Assert.ThrowsAsync<RpcException>(
            () => SendAsync(call, new Batch { Events = { Enumerable.Repeat(sent, trouble == "too many" ? Limits.BatchEvents + 1 : 1) } }));

        Assert.Equal(status, refusal.StatusCode);
        Assert.Empty(gateway.Disk.Events);
    }

    private static Stream Open(TestGateway gateway) =>
        new V1.Intake.IntakeClient(GrpcChannel.ForAddress($"http://127.0.0.1:{gateway.GrpcPort}")).Send(cancellationToken: Cancellation);

    private static async Task<Receipt> SendAsync(Stream call, Batch batch)
    {
        await call.RequestStream.WriteAsync(batch, Cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.True(await call.ResponseStream.MoveNext(Cancellation));
        return call.ResponseStream.Current;
    }
}
