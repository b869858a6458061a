using System.Net;
using DispatchHub.Server.Tests.Support;
using DispatchHub.Testing.Peers;
using Microsoft.Extensions.Time.Testing;
using static DispatchHub.Server.Tests.Field.FieldScene;

namespace DispatchHub.Server.Tests.Field;

public sealed class DeviceHealthTests : IDisposable
{
    private readonly FieldScene scene = new();
    private readonly FakeTimeProvider clock = new(Ten.ToDateTimeOffset());

    [Fact]
    public async Task Events_posted_over_HTTP_show_in_the_API_and_the_metrics()
    {
        await using var hub = await TestHub.StartAsync(scene.Railway, clock);

        await hub.PostAsync(Departure(0), Departure(0) with { Id = new("S1", 4, Ten + Duration.FromDays(1)) });

        var device = await HealthAsync(hub, "device", "S1");
        Assert.Equal((true, 2, 1), ((bool)device["online"]!, (int)device["missing"]!, (int)device["clockFaults"]!));
        var metrics = await hub.GetAsync("/metrics");
        Assert.Matches("""dispatchhub_device_online\{.*device="S1".*\} 1""", metrics);
        Assert.Matches("""dispatchhub_device_clock_faults_total\{.*device="S1".*\} 1""", metrics);
    }

    [Fact]
    public async Task Only_a_silent_device_can_be_taken_off_the_list()
    {
        await using var hub = await TestHub.StartAsync(scene.Railway, clock);
        await hub.PostAsync(Departure(0));

        Assert.Equal(HttpStatusCode.Conflict, await ForgetAsync());
        clock.Advance(TimeSpan.FromMinutes(6));
        Assert.Equal(HttpStatusCode.NoContent, await ForgetAsync());
        Assert.Equal(HttpStatusCode.NotFound, await ForgetAsync());

        async Task<HttpStatusCode> ForgetAsync() =>
            (await hub.Http.DeleteAsync("/api/v1/devices?device=S1", TestContext.Current.CancellationToken)).StatusCode;
    }

    [Fact]
    public async Task A_retained_message_is_not_news_at_each_subscription()
    {
        using var broker = new Mosquitto();
        await broker.StartAsync();
        var config = scene.Config($$"""{ "links": [{ "name": "scada", "type": "mqtt", "url": "mqtt://127.0.0.1:{{broker.Port}}" }] }""");
        await using var hub = await TestHub.StartAsync(scene.Railway, clock, config);
        await LinkIsAsync(hub, "scada", up: true);
        var arrival = Departure(0) with { Station = "B", Kind = Core.Events.TimingKind.Arrival };
        for (var times = 0; times < 2; times++)
            await Mosquitto.PublishAsync(broker.Port, "dispatchhub/v1/S1/events", Json(arrival), "--retain");
        await Eventually.True(() => broker.Log.Split("Received PUBACK").Length > 2);

        await hub.StopAsync();
        clock.Advance(TimeSpan.FromMinutes(30));
        await hub.ResumeAsync();
        await Eventually.True(async () => (int?)(await HealthAsync(hub, "device", "S1"))["events"] == 3);

        var device = await HealthAsync(hub, "device", "S1");
        Assert.Equal((false, "2026-05-04T07:00:00Z"), ((bool)device["online"]!, (string?)device["lastHeard"]));
        Assert.Equal([arrival], JournalOf(hub));
    }

    public void Dispose() => scene.Dispose();
}
