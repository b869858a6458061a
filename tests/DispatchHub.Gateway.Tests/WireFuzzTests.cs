using System.IO.Hashing;
using System.Text;
using DispatchHub.Formats;
using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Config;
using DispatchHub.Gateway.Intake;
using DispatchHub.Gateway.Modbus;
using DispatchHub.Gateway.Nmea;
using DispatchHub.Gateway.Serial;
using DispatchHub.Gateway.Tests.Nmea;
using DispatchHub.V1;
using Google.Protobuf;

namespace DispatchHub.Gateway.Tests;

/// <summary>Each input is tried as it is, and again with its checksum made right, or little would get past the checksum.</summary>
public sealed class WireFuzzTests
{
    private const int Rounds = 2000;

    private static readonly string Fix = NmeaLogTests.Signed(NmeaLogTests.Rmc);

    [Fact]
    public Task Any_bytes_on_a_serial_line_leave_the_next_frame_readable()
    {
        Event[] events =
            [OccupiedOnWire(1), new() { Json = Json(Occupied(2)) }, new() { TimeMs = 1, Position = new() { Train = "1", LatE7 = 5 } }];
        var message = new Frame { Report = new() { Device = "S1", ClockMs = 1, Events = { events } } }.ToByteArray();
        return Fuzzer.RunAsync(Rounds, [message, SerialDevice.Report(1, events)], input =>
        {
            var framed = new byte[Cobs.LongestEncoding(input.Length + 4)];
            Cobs.Encode([.. input, .. Crc32.Hash(input)], framed);

            var frames = new FrameCodec().Read([.. input, 0, .. framed, .. SerialDevice.Report(7)]);

            Assert.Equal(7u, frames[^1]!.Report.Number);
            var deliveries = frames.SelectMany(frame => frame?.Report?.Events ?? []).Select(sent => ProtoEvents.Read(sent, "S1"));
            Assert.All(deliveries, delivery => Assert.NotEqual(delivery.Event is null, delivery.Reason is null));
        });
    }

    [Fact]
    public Task Whatever_passes_for_a_Modbus_answer_holds_every_bit_that_was_asked_for() =>
        Fuzzer.RunAsync(Rounds, [Hex("01 03 04 00 6F 00 DE"), Hex("01 83 02"), Hex("00 01 00 00 00 07 01 03 04 00 6F 00 DE")], input =>
        {
            var query = new Query(1, Function.HoldingRegisters, 0, 2);
            byte[] signed = [.. input, .. BitConverter.GetBytes(RtuFraming.Crc(input))];
            foreach (var framing in new IFraming[] { new RtuFraming(), new TcpFraming() })
            {
                try
                {
                    if (framing.Find(signed, query, 1, out var used) is { Refusal: 0 } answer)
                        Assert.NotNull(new BitAddress(query.Function, 1, 15).In(query, answer));
                    Assert.InRange(signed.Length - used, 0, signed.Length);
                }
                catch (InvalidDataException) when (framing is TcpFraming)
                {
                    // The link calls again.
                }
            }
        });

    [Fact]
    public Task Any_NMEA_gives_only_fixes_on_the_Earth_and_leaves_the_next_one_readable() =>
        Fuzzer.RunAsync(Rounds, [.. new[] { NmeaLogTests.Rmc, Fix }.Select(Encoding.ASCII.GetBytes)], input =>
        {
            var rest = NmeaLogTests.Signed(Encoding.Latin1.GetString(input)) + Fix;

            var sentences = new SentenceReader().Read([.. input, .. Encoding.Latin1.GetBytes(rest)]);

            Assert.IsType<Sentence.Fix>(sentences[^1]);
            var events = sentences.OfType<Sentence.Fix>().Select(fix => fix.InEraOf(Ten, Duration.FromDays(1)).ToEvent("gps", 1, "1"));
            Assert.All(events, fix => Assert.Null(EventCodec.Deliver(fix).Reason));
        });

    [Fact]
    public async Task Any_configuration_loads_or_lists_its_problems()
    {
        using var folder = new ScratchFolder();
        await Fuzzer.RunAsync(Rounds / 4, [.. Config.GatewayPageTests.Examples.Select(Encoding.UTF8.GetBytes)], input =>
        {
            File.WriteAllBytes(folder["links.json"], input);
            if (Record.Exception(() => GatewayConfig.Load(folder["links.json"])) is { } failure)
                Assert.NotEmpty(Assert.IsType<BadInputException>(failure).Problems);
        });
    }
}
