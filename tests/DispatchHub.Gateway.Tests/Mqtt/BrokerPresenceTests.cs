using DispatchHub.Gateway.Health;
using Microsoft.Extensions.Time.Testing;

namespace DispatchHub.Gateway.Tests.Mqtt;

public sealed class BrokerPresenceTests
{
    private readonly FakeTimeProvider clock = new(Ten.ToDateTimeOffset());

    [Fact]
    public async Task A_device_with_nothing_to_report_is_online_while_its_connection_lasts()
    {
        await using var gateway = await new TestGateway(clock: clock).StartAsync();
        using (var device = await gateway.ConnectAsync("any-id"))
        {
            await device.SendAsync(Json(Occupied(1)));
            clock.Advance(TimeSpan.FromHours(1));
            Assert.False(gateway.Devices.IsSilent("S1"));
        }

        await Eventually.True(() => gateway.Link("mqtt")!.Connections == 0);
        clock.Advance(DeviceBoard.Grace.ToTimeSpan());
        Assert.True(gateway.Devices.IsSilent("S1"));
    }

    [Fact]
    public async Task A_connection_that_misses_its_keep_alive_is_ended()
    {
        await using var gateway = await new TestGateway(clock: clock).StartAsync();
        using var device = await gateway.ConnectAsync(more: options => options.WithKeepAlivePeriod(TimeSpan.FromHours(1)));
        for (var hour = 1; hour <= 3; hour++)
        {
            await device.SendAsync(Json(Occupied(hour)));
            clock.Advance(TimeSpan.FromMinutes(89));
        }

        clock.Advance(TimeSpan.FromMinutes(30));

        await Eventually.True(() => gateway.Link("mqtt")!.Connections == 0);
        Assert.Equal(3, gateway.Disk.Events.Count);
    }

    [Fact]
    public async Task After_a_restart_a_device_is_known_by_its_client_id()
    {
        await using var gateway = await new TestGateway(clock: clock).StartAsync();
        using (var before = await gateway.ConnectAsync())
            await before.SendAsync(Json(Occupied(1)));
        await gateway.StopAsync();
        clock.Advance(TimeSpan.FromHours(1));
        await gateway.StartAsync();
        Assert.Equal((false, Ten, 1), (gateway.Device()!.Online, gateway.Device()!.LastHeard, gateway.Device()!.Events));

        using var device = await gateway.ConnectAsync();

        Assert.True(gateway.Device()!.Online);
    }
}
