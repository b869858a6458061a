using CsCheck;
using DispatchHub.Gateway.Serial;
using DispatchHub.V1;

namespace DispatchHub.Gateway.Tests.Serial;

public sealed class FrameCodecTests
{
    [Theory]
    [InlineData("00", "01 01")]
    [InlineData("00 00", "01 01 01")]
    [InlineData("11 22 00 33", "03 11 22 02 33")]
    [InlineData("11 00 00 00", "02 11 01 01 01")]
    public void Stuffing_takes_the_zeros_out(string plain, string stuffed) => Assert.Equal(Hex(stuffed), Stuff(Hex(plain)));

    [Fact]
    public void A_run_of_254_bytes_needs_no_zero_after_it()
    {
        var run = Enumerable.Range(1, 254).Select(value => (byte)value).ToArray();

        Assert.Equal([0xFF, .. run], Stuff(run));
        Assert.Equal([0xFF, .. run, 2, 0xFF], Stuff([.. run, 0xFF]));
        Assert.Equal([0xFF, .. run, 1, 1], Stuff([.. run, 0]));
    }

    [Fact]
    public void Any_bytes_come_back_from_stuffing() => Gen.Byte.Array[0, 1100].Sample(plain =>
    {
        var (stuffed, back) = (Stuff(plain), new byte[plain.Length]);
        return !stuffed.Contains((byte)0) && Cobs.Decode(stuffed, back) == plain.Length && back.SequenceEqual(plain);
    });

    [Fact]
    public void A_frame_may_come_a_byte_at_a_time()
    {
        var codec = new FrameCodec();

        var frames = SerialDevice.Report(7, OccupiedOnWire(1)).SelectMany(next => codec.Read([next]));

        Assert.Equal(OccupiedOnWire(1), Assert.Single(frames)!.Report.Events[0]);
    }

    [Fact]
    public void No_flipped_bit_gets_through_and_none_harms_the_next_frame()
    {
        var frame = SerialDevice.Report(1, OccupiedOnWire(1));
        for (var bit = 8; bit < (frame.Length - 1) * 8; bit++)
        {
            var damaged = frame.ToArray();
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));

            var frames = new FrameCodec().Read([.. damaged, .. SerialDevice.Report(2)]);

            Assert.Equal(2u, Assert.Single(frames.OfType<Frame>()).Report.Number);
        }
    }

    [Theory]
    [InlineData(Limits.FrameBytes, true)]
    [InlineData(Limits.FrameBytes + 1, false)]
    [InlineData(100_000, false)]
    public void A_message_past_the_limit_is_one_bad_frame(int length, bool taken)
    {
        var frame = new Frame { Report = new() { Device = new string('x', length - 6) } };

        var frames = new FrameCodec().Read([.. FrameCodec.Encode(frame), .. SerialDevice.Report(2)]);

        Assert.Equal([taken, true], frames.Select(read => read is not null));
    }

    private static byte[] Stuff(byte[] plain)
    {
        var stuffed = new byte[Cobs.LongestEncoding(plain.Length)];
        return stuffed[..Cobs.Encode(plain, stuffed)];
    }
}
