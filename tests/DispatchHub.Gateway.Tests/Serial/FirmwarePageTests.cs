using System.Text;
using System.Text.RegularExpressions;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Serial;
using DispatchHub.V1;
using Microsoft.Extensions.Time.Testing;

namespace DispatchHub.Gateway.Tests.Serial;

/// <summary>The examples are read from docs/firmware.md, so the page cannot drift from the code.</summary>
public sealed partial class FirmwarePageTests
{
    private static readonly string Page = File.ReadAllText(Repository.PathTo("docs", "firmware.md"));

    private static readonly (byte[] Message, byte[] Crc, byte[] Wire)[] Examples =
        [.. Example.Matches(Page).Select(match => (Hex(match.Groups[1].Value), Hex(match.Groups[2].Value), Hex(match.Groups[3].Value)))];

    [GeneratedRegex(@"```frame\nmessage +(.+)\ncrc +(.+)\nwire +(.+)\n```")]
    private static partial Regex Example { get; }

    [Fact]
    public void Each_message_is_framed_as_the_page_shows()
    {
        Assert.Equal(5, Examples.Length);
        Assert.All(Examples, example =>
        {
            Assert.Equal(example.Crc, System.IO.Hashing.Crc32.Hash(example.Message));
            Assert.Equal(example.Wire, FrameCodec.Encode(Frame.Parser.ParseFrom(example.Message)));
        });
    }

    [Fact]
    public async Task A_gateway_answers_the_reports_with_the_acks_on_the_page()
    {
        var (clock, port) = (new FakeTimeProvider(Ten.ToDateTimeOffset()), Loopback.FreePort());
        await using var gateway = await TestGateway.WithLinkAsync($""" "type": "serial", "listen": "127.0.0.1:{port}" """, clock);
        using var device = await SerialDevice.CallAsync(port);

        Assert.Equal(Examples[1].Wire, await device.ExchangeAsync(Examples[0].Wire, Examples[1].Wire.Length));
        clock.Advance(TimeSpan.FromSeconds(5));
        Assert.Equal(Examples[3].Wire, await device.ExchangeAsync(Examples[2].Wire, Examples[3].Wire.Length));
        await device.ExchangeAsync(Examples[4].Wire, 1);

        var then = Ten + Duration.FromSeconds(5);
        Assert.Equal(
            [Occupied(1, time: then), new PositionFixed(new("L7", 1, then), "2001", new(49.2331, 28.4682), 0)], gateway.Disk.Events);
    }

    [Fact]
    public void The_MQTT_example_is_the_same_event()
    {
        var line = Page.Split('\n').Single(line => line.StartsWith("    {", StringComparison.Ordinal));

        Assert.Equal(Occupied(1, time: Ten + Duration.FromSeconds(5)), Assert.Single(EventCodec.Read(Encoding.UTF8.GetBytes(line))).Event);
    }
}
