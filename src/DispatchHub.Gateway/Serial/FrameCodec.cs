using System.Buffers.Binary;
using System.IO.Hashing;
using DispatchHub.V1;
using Google.Protobuf;

namespace DispatchHub.Gateway.Serial;

/// <summary>The serial frame, <c>00 COBS(message, CRC-32) 00</c>. A codec reads one line, and holds its unfinished frame.</summary>
internal sealed class FrameCodec
{
    private const int CrcBytes = sizeof(uint);

    private readonly byte[] collected = new byte[Cobs.LongestEncoding(Limits.FrameBytes + CrcBytes)];
    private int count;
    private bool overflowed;

    public static byte[] Encode(Frame frame)
    {
        var message = frame.ToByteArray();
        byte[] plain = [.. message, .. Crc32.Hash(message)];
        var wire = new byte[Cobs.LongestEncoding(plain.Length) + 2];
        return wire[..(Cobs.Encode(plain, wire.AsSpan(1)) + 2)];
    }

    /// <summary>The frames that these bytes complete, with a null for each that is damaged or too long.</summary>
    public List<Frame?> Read(ReadOnlySpan<byte> bytes)
    {
        List<Frame?> frames = [];
        foreach (var next in bytes)
        {
            if (next != 0 && count < collected.Length)
            {
                collected[count++] = next;
            }
            else if (next != 0)
            {
                // Said at once, since a line at the wrong speed may never give a zero.
                if (!overflowed)
                    frames.Add(null);
                overflowed = true;
            }
            else
            {
                if (count > 0 && !overflowed)
                    frames.Add(Decode(collected.AsSpan(0, count)));
                (count, overflowed) = (0, false);
            }
        }
        return frames;
    }

    private static Frame? Decode(ReadOnlySpan<byte> encoded)
    {
        Span<byte> plain = stackalloc byte[encoded.Length];
        if (Cobs.Decode(encoded, plain) - CrcBytes is not (> 0 and <= Limits.FrameBytes and var length))
            return null;
        if (Crc32.HashToUInt32(plain[..length]) != BinaryPrimitives.ReadUInt32LittleEndian(plain[length..]))
            return null;
        try
        {
            return Frame.Parser.ParseFrom(plain[..length]);
        }
        catch (InvalidProtocolBufferException)
        {
            return null;
        }
    }
}
