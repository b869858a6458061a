using System.IO.Hashing;

namespace FirmwareSim.Links;

/// <summary><c>00 | COBS(message | CRC-32) | 00</c>, as a microcontroller would do it.</summary>
internal static class SerialFrames
{
    public const int LongestMessage = 1024;

    public static byte[] Pack(byte[] message)
    {
        List<byte> wire = [0, 1];
        var code = 1;
        foreach (var value in message.Concat(Crc32.Hash(message)))
        {
            if (value != 0)
            {
                wire.Add(value);
                wire[code]++;
            }

            if (value == 0 || wire[code] == 0xFF)
            {
                code = wire.Count;
                wire.Add(1);
            }
        }

        return [.. wire, 0];
    }

    /// <summary>The message in the bytes between two zeros; null if they are damaged.</summary>
    public static byte[]? Unpack(ReadOnlySpan<byte> stuffed)
    {
        var plain = new List<byte>();
        while (stuffed is [var code, ..])
        {
            if (code == 0 || code > stuffed.Length)
                return null;
            plain.AddRange(stuffed[1..code]);
            stuffed = stuffed[code..];
            if (code < 0xFF && !stuffed.IsEmpty)
                plain.Add(0);
        }

        if (plain.Count < 4)
            return null;
        byte[] message = [.. plain[..^4]];
        return Crc32.Hash(message).SequenceEqual(plain[^4..]) ? message : null;
    }
}
