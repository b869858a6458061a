using System.Buffers.Binary;

namespace DispatchHub.Gateway.Modbus;

/// <summary>How queries and answers travel.</summary>
internal interface IFraming
{
    /// <summary>Whether an answer says which query it is for.</summary>
    bool NumbersAnswers { get; }

    /// <summary>The bytes that a frame has besides its body.</summary>
    int Overhead { get; }

    byte[] Wrap(Query query, ushort number);

    /// <summary>Looks for the answer in what has come. <paramref name="used"/> bytes need not be looked at again.</summary>
    Answer? Find(ReadOnlySpan<byte> received, Query query, ushort number, out int used);
}

/// <summary>Modbus RTU: the body and its CRC. Frames are found by shape and CRC, as adapters blur the gaps between them.</summary>
internal sealed class RtuFraming : IFraming
{
    private const int LongestFrame = 256;

    public bool NumbersAnswers => false;

    public int Overhead => sizeof(ushort);

    public static ushort Crc(ReadOnlySpan<byte> bytes)
    {
        var crc = 0xFFFF;
        foreach (var next in bytes)
        {
            crc ^= next;
            for (var bit = 0; bit < 8; bit++)
                crc = (crc >> 1) ^ ((crc & 1) * 0xA001);
        }
        return (ushort)crc;
    }

    public byte[] Wrap(Query query, ushort number)
    {
        var crc = Crc(query.Body);
        return [.. query.Body, (byte)crc, (byte)(crc >> 8)];
    }

    public Answer? Find(ReadOnlySpan<byte> received, Query query, ushort number, out int used)
    {
        for (var start = 0; start < received.Length; start++)
        {
            // A frame followed by its own CRC has a CRC of zero.
            var rest = received[start..];
            if (query.AnswerAt(rest) is { } answer && rest.Length >= answer.Length + Overhead
                && Crc(rest[..(answer.Length + Overhead)]) == 0)
            {
                used = start + answer.Length + Overhead;
                return answer;
            }
        }
        used = Math.Max(0, received.Length - LongestFrame);
        return null;
    }
}

/// <summary>Modbus TCP: a transaction number, a zero and a length before the body.</summary>
internal sealed class TcpFraming : IFraming
{
    private const int HeaderBytes = 6;
    private const int LongestBody = 254;

    public bool NumbersAnswers => true;

    public int Overhead => HeaderBytes;

    public byte[] Wrap(Query query, ushort number) => [(byte)(number >> 8), (byte)number, 0, 0, 0, (byte)query.Body.Length, .. query.Body];

    /// <exception cref="InvalidDataException">The stream has lost its framing, and only a new connection will mend it.</exception>
    public Answer? Find(ReadOnlySpan<byte> received, Query query, ushort number, out int used)
    {
        for (used = 0; received[used..] is { Length: >= HeaderBytes } rest;)
        {
            if (rest is not [_, _, 0, 0, 0, > 1 and <= LongestBody and var length, ..])
                throw new InvalidDataException("The answer is not Modbus TCP. Behind a terminal server, use the type modbus-rtu.");
            if (rest.Length < HeaderBytes + length)
                break;

            used += HeaderBytes + length;
            if (BinaryPrimitives.ReadUInt16BigEndian(rest) == number && query.AnswerAt(rest.Slice(HeaderBytes, length)) is { } answer)
                return answer;
        }
        return null;
    }
}
