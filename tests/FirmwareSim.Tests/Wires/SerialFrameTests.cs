using System.Text.RegularExpressions;
using CsCheck;
using FirmwareSim.Links;

namespace FirmwareSim.Tests.Wires;

public sealed partial class SerialFrameTests
{
    [Fact]
    public void The_frames_are_those_of_the_firmware_page_byte_for_byte()
    {
        var examples = Example().Matches(File.ReadAllText(Repository.PathTo("docs", "firmware.md")));

        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Equal(Bytes(example.Groups["wire"]), SerialFrames.Pack(Bytes(example.Groups["message"]))));
    }

    [Fact]
    public void Any_message_comes_back_from_its_frame() =>
        Gen.OneOf(Gen.Byte.Array[0, 1024], Gen.Byte[1, 255].Array[245, 520])
            .Sample(message => SerialFrames.Unpack(SerialFrames.Pack(message).AsSpan()[1..^1])!.SequenceEqual(message));

    private static byte[] Bytes(Group hex) => Convert.FromHexString(hex.Value.Replace(" ", "", StringComparison.Ordinal));

    [GeneratedRegex(@"message +(?<message>[0-9A-F ]+)\ncrc.*\nwire +(?<wire>[0-9A-F ]+)")]
    private static partial Regex Example();
}
