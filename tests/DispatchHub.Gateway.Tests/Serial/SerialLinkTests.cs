using System.Net;
using System.Net.Sockets;
using DispatchHub.Gateway.Serial;
using DispatchHub.V1;
using Microsoft.Extensions.Time.Testing;

namespace DispatchHub.Gateway.Tests.Serial;

public sealed class SerialLinkTests
{
    private readonly int port = Loopback.FreePort();

    [Fact]
    public async Task An_unplugged_port_makes_its_device_silent_and_is_reopened_by_name()
    {
        using var cable = new SerialCable();
        await using var gateway = await TestGateway.WithLinkAsync(
            $""" "type": "serial", "port": "{cable.Port}", "silentAfterSeconds": 1 """);
        using (var device = new SerialDevice(await cable.PlugInAsync()))
        {
            await device.DeliverAsync(1, OccupiedOnWire(1));
            cable.Unplug();
        }
        await Eventually.True(() => gateway.Devices.IsSilent("S1") && gateway.Link() is { Up: false, Problem: not null });

        using var again = new SerialDevice(await cable.PlugInAsync());
        await again.DeliverAsync(2, OccupiedOnWire(2));

        Assert.Equal([Occupied(1), Occupied(2)], gateway.Disk.Events.Distinct());
        await Eventually.True(async () =>
        {
            await again.DeliverAsync(3);
            return !gateway.Devices.IsSilent("S1") && gateway.Link()!.Up;
        });
    }

    [Fact]
    public async Task A_terminal_server_is_called_again_when_it_hangs_up()
    {
        using var server = new TcpListener(IPAddress.Loopback, port);
        server.Start();
        await using var gateway = await TestGateway.WithLinkAsync($""" "type": "serial", "connect": "127.0.0.1:{port}" """);

        foreach (var seq in new uint[] { 1, 2 })
        {
            using var device = new SerialDevice(new NetworkStream(await server.AcceptSocketAsync(Cancellation), ownsSocket: true));
            await device.DeliverAsync(seq, OccupiedOnWire(seq));
        }

        Assert.Equal([Occupied(1), Occupied(2)], gateway.Disk.Events.Distinct());
    }

    [Fact]
    public async Task A_report_that_could_not_be_stored_gets_no_ack()
    {
        await using var gateway = await ListeningAsync();
        using var device = await SerialDevice.CallAsync(port);
        gateway.Disk.IsFull = true;
        await device.SendAsync(SerialDevice.Report(1, OccupiedOnWire(1)));
        await Eventually.True(() => gateway.Link() is { Up: false, Problem: "The disk is full." });

        gateway.Disk.IsFull = false;
        await device.SendAsync(SerialDevice.Report(2, OccupiedOnWire(2)));

        Assert.Equal(2u, (await device.NextAckAsync()).Number);
        Assert.Equal([Occupied(2)], gateway.Disk.Events);
    }

    [Fact]
    public async Task Noise_and_unreadable_events_are_counted_and_block_nothing()
    {
        await using var gateway = await ListeningAsync();
        using var device = await SerialDevice.CallAsync(port);
        var stateless = new Event { Seq = 1, TimeMs = 1, Circuit = new() { Id = "A-1" } };
        var echo = FrameCodec.Encode(new Frame { Ack = new() { Device = "S1", Number = 9 } });

        await device.SendAsync([.. SerialDevice.Report(1), .. "noise"u8, .. echo, .. SerialDevice.Report(2, stateless, OccupiedOnWire(2))]);

        Assert.Equal((1u, 2u), ((await device.NextAckAsync()).Number, (await device.NextAckAsync()).Number));
        Assert.Equal([Occupied(2)], gateway.Disk.Events);
        Assert.Contains("state", Assert.Single(gateway.Disk.Unreadable).Reason);
        Assert.Equal(2, gateway.Device()!.BadFrames);
    }

    [Fact]
    public async Task A_heartbeat_shows_the_clock_offset_and_adds_no_event()
    {
        await using var gateway = await ListeningAsync();
        using var device = await SerialDevice.CallAsync(port);

        await device.SendAsync(
            FrameCodec.Encode(new Frame { Report = new() { Device = "S1", ClockMs = Ten.ToUnixTimeMilliseconds() - 2500 } }));

        Assert.Equal(Ten.ToUnixTimeMilliseconds(), (await device.NextAckAsync()).TimeMs);
        Assert.Equal((true, -2.5, 0), (gateway.Device()!.Online, gateway.Device()!.ClockOffsetSeconds, gateway.Disk.Attempts));
    }

    [Fact]
    public async Task A_connection_past_the_limit_is_closed_and_the_others_carry_on()
    {
        await using var gateway = await ListeningAsync();
        await Eventually.True(() => gateway.Link() is { Up: true });
        List<TcpClient> callers = [.. Enumerable.Range(0, Limits.ConnectionsToALink + 1).Select(_ => new TcpClient("127.0.0.1", port))];

        Assert.Equal(0, await callers[^1].GetStream().ReadAsync(new byte[1], Cancellation));
        using var first = new SerialDevice(callers[0].GetStream());
        await first.DeliverAsync(1);
        Assert.Contains("limit of 256", gateway.Link()!.Problem);
        callers.ForEach(caller => caller.Dispose());
    }

    private Task<TestGateway> ListeningAsync() =>
        TestGateway.WithLinkAsync($""" "type": "serial", "listen": "127.0.0.1:{port}" """, new FakeTimeProvider(Ten.ToDateTimeOffset()));
}
