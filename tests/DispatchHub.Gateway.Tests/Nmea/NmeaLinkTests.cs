using System.Text;
using DispatchHub.Core.Events;
using Microsoft.Extensions.Time.Testing;

namespace DispatchHub.Gateway.Tests.Nmea;

public sealed class NmeaLinkTests
{
    [Fact]
    public async Task A_fix_from_before_the_week_rollover_is_moved_forward_with_a_warning()
    {
        var log = await File.ReadAllBytesAsync(Needs.Shared("formats/nmea/april6_2019.log"), Cancellation);
        var clock = new FakeTimeProvider(Instant.FromUtc(2019, 4, 7, 0, 3).ToDateTimeOffset());
        using var cable = new SerialCable();
        await using var receiver = await cable.PlugInAsync();
        await using var gateway = await TestGateway.WithLinkAsync($""" "type": "nmea", "port": "{cable.Port}", "train": 2001 """, clock);

        await receiver.WriteAsync(log, Cancellation);
        await Eventually.True(() => gateway.Disk.Events.Count > 0);

        var fix = Assert.IsType<PositionFixed>(Assert.Single(gateway.Disk.Events));
        Assert.Equal(("2001", Instant.FromUtc(2019, 4, 7, 0, 2, 31) + Duration.FromMilliseconds(420)), (fix.Train, fix.Time));
        Assert.Contains("7,168 days", gateway.Device("it")!.Warning);
        Assert.Equal(1, gateway.Device("it")!.BadFrames);
    }

    [Fact]
    public async Task A_receiver_with_no_fix_is_online_and_a_fix_that_is_merely_old_keeps_its_date()
    {
        var (clock, port) = (new FakeTimeProvider((Ten + Duration.FromDays(5000)).ToDateTimeOffset()), Loopback.FreePort());
        await using var gateway = await TestGateway.WithLinkAsync(
            $""" "type": "nmea", "listen": "127.0.0.1:{port}", "train": "7" """, clock);
        using var modem = await SerialDevice.CallAsync(port);

        await modem.SendAsync(Encoding.ASCII.GetBytes(NmeaLogTests.Signed("GPRMC,,V,,,,,,,,,,N")));
        await Eventually.True(() => gateway.Device("it") is { Online: true, Warning: "The receiver has no fix." });
        await modem.SendAsync(Encoding.ASCII.GetBytes(NmeaLogTests.Signed(NmeaLogTests.Rmc)));
        await Eventually.True(() => gateway.Disk.Events.Count > 0);

        Assert.Equal(Ten + Duration.FromSeconds(5.5), gateway.Disk.Events[0].Time);
        Assert.Null(gateway.Device("it")!.Warning);
    }
}
