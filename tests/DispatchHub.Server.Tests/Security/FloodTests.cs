using System.Net;
using DispatchHub.Server.Security;
using Microsoft.Extensions.Time.Testing;
using static DispatchHub.Server.Tests.Security.GuardedHub;

namespace DispatchHub.Server.Tests.Security;

/// <summary>The hub's clock stands still until a test moves it, so whoever is made to wait does so for good.</summary>
public sealed class FloodTests
{
    private readonly FakeTimeProvider clock = new(DateTimeOffset.UtcNow);

    [Theory]
    [MemberData(nameof(Wires.All), MemberType = typeof(Wires))]
    public async Task A_flooding_device_is_held_back_loses_nothing_and_slows_nobody_else(string wire)
    {
        await using var hub = await StartAsync(clock, "--device-rate", "10");
        var (flooder, other) = (await hub.AddAsync("device", "S1"), await hub.AddAsync("device", "S2"));
        Assert.True(await hub.SendAsync(wire, flooder, Events("S1", 0, 600)));

        var heldBack = hub.SendAsync(wire, flooder, Events("S1", 600, 5000));
        for (var seq = 0; seq < 5; seq++)
            Assert.True(await hub.SendAsync(wire, other, Events("S2", seq, 1)));
        Assert.Equal((false, 605), (heldBack.IsCompleted, hub.Stored.Count));

        clock.Advance(TimeSpan.FromSeconds(11));
        Assert.True(await heldBack);
        Assert.Equal(5605, hub.Stored.Count);
    }

    [Fact]
    public async Task An_open_hub_holds_nobody_back()
    {
        await using var hub = await StartAsync(clock, "--open");

        Assert.True(
            await hub.SendAsync("http", new("S1", null), Events("S1", 0, AccessLimits.EventsASecond * (AccessLimits.BurstSeconds + 1))));
        Assert.True(await hub.SendAsync("http", new("S1", null), Events("S1", 0, 1)));
    }

    [Fact]
    public async Task A_device_that_leaks_connections_runs_out_of_its_own_only()
    {
        await using var hub = await StartAsync();
        var (leaky, other) = (await hub.AddAsync("device", "S1"), await hub.AddAsync("device", "S2"));
        var leaked = await Task.WhenAll(Enumerable.Range(0, AccessLimits.ConnectionsOfADevice).Select(_ => hub.ConnectAsync(leaky)));
        Assert.All(leaked, client => Assert.True(client.IsConnected));

        Assert.False(await hub.SendAsync("mqtt5", leaky));
        Assert.Equal(
            HttpStatusCode.TooManyRequests, (await hub.Client(leaky.Secret).PostAsync("/api/v1/events", null, Cancellation)).StatusCode);
        Assert.True(await hub.SendAsync("mqtt5", other));

        Array.ForEach(leaked, client => client.Dispose());
        await Eventually.True(() => hub.SendAsync("mqtt5", leaky));
    }

    private static string[] Events(string device, int first, int count) =>
        [.. Enumerable.Range(first, count).Select(seq => Wires.Circuit(device, seq: seq))];
}
