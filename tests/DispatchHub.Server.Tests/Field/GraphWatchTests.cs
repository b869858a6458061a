using DispatchHub.Core.Events;
using DispatchHub.Server.Tests.Support;
using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Reflection.V1Alpha;
using Microsoft.Extensions.Time.Testing;
using static DispatchHub.Server.Tests.Field.FieldScene;

namespace DispatchHub.Server.Tests.Field;

public sealed class GraphWatchTests : IDisposable
{
    private readonly FieldScene scene = new();
    private readonly string address = $"127.0.0.1:{Loopback.FreePort()}";
    private readonly GrpcChannel channel;

    public GraphWatchTests() => channel = GrpcChannel.ForAddress($"http://{address}");

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_watcher_gets_its_line_s_snapshot_and_then_only_the_runs_that_change()
    {
        await using var hub = await StartAsync();
        using var watch = Watch("main", "2026-05-04");
        var snapshot = await NextAsync(watch);

        await hub.PostAsync(new TimeReported(new("X1", 1, Ten), "7", "X", TimingKind.Departure));
        await hub.PostAsync(Departure(4));
        var change = await NextAsync(watch);

        Assert.Equal((true, "2001", false), (snapshot.Snapshot, Assert.Single(snapshot.Runs).Train, snapshot.Runs[0].HasLateMinutes));
        Assert.Equal((false, snapshot.Version + 1), (change.Snapshot, change.Version));
        var run = Assert.Single(change.Runs);
        Assert.Equal((4, 4), (run.LateMinutes, run.Losses.Sum(loss => loss.Minutes)));
        Assert.Equal(Departure(4).Time.ToDateTimeOffset(), run.Calls[0].ActualDeparture.ToDateTimeOffset());
    }

    [Fact]
    public async Task With_no_date_the_watch_follows_the_latest_events_and_ends_when_the_hub_stops()
    {
        await using var hub = await StartAsync();
        await hub.PostAsync(Departure(4));
        using var watch = Watch("", "");

        Assert.Equal(["2026-05-03", "2026-05-03", "2026-05-04", "2026-05-04"], (await NextAsync(watch)).Runs.Select(run => run.Date));
        await hub.StopAsync();
        Assert.Equal(StatusCode.Unavailable, (await Assert.ThrowsAsync<RpcException>(() => NextAsync(watch))).StatusCode);
    }

    [Fact]
    public async Task An_unknown_line_is_refused_with_a_suggestion()
    {
        await using var hub = await StartAsync();
        using var watch = Watch("mian", "");

        var refusal = await Assert.ThrowsAsync<RpcException>(() => NextAsync(watch));

        Assert.Equal(new Status(StatusCode.NotFound, "There is no line \"mian\". Did you mean \"main\"?"), refusal.Status);
    }

    [Fact]
    public async Task Reflection_lists_both_services()
    {
        await using var hub = await StartAsync();
        using var call = new ServerReflection.ServerReflectionClient(channel).ServerReflectionInfo(cancellationToken: Cancellation);

        await call.RequestStream.WriteAsync(new ServerReflectionRequest { ListServices = "" }, Cancellation);
        await call.ResponseStream.MoveNext(Cancellation);

        var services = call.ResponseStream.Current.ListServicesResponse.Service.Select(service => service.Name).ToList();
        Assert.Contains("dispatchhub.v1.Intake", services);
        Assert.Contains("dispatchhub.v1.Graph", services);
    }

    public void Dispose()
    {
        channel.Dispose();
        scene.Dispose();
    }

    private static async Task<V1.GraphUpdate> NextAsync(AsyncServerStreamingCall<V1.GraphUpdate> watch)
    {
        Assert.True(await watch.ResponseStream.MoveNext(Cancellation).WaitAsync(Eventually.Patience, Cancellation));
        return watch.ResponseStream.Current;
    }

    private Task<TestHub> StartAsync() => TestHub.StartAsync(
        scene.Railway, new FakeTimeProvider((Ten + Duration.FromDays(9)).ToDateTimeOffset()), "--grpc", address);

    private AsyncServerStreamingCall<V1.GraphUpdate> Watch(string line, string date) =>
        new V1.Graph.GraphClient(channel).Watch(new V1.WatchRequest { Line = line, Date = date }, cancellationToken: Cancellation);
}
