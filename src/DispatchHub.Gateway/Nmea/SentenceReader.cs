using System.Globalization;
using System.Text;

namespace DispatchHub.Gateway.Nmea;

/// <summary>Finds sentences in a receiver's bytes. One starts at any <c>$</c>, since a restart cuts lines and runs them together.</summary>
internal sealed class SentenceReader
{
    private readonly byte[] collected = new byte[Limits.SentenceBytes];

    /// <summary>Null between sentences.</summary>
    private int? count;

    /// <summary>The sentences that these bytes complete.</summary>
    public List<Sentence> Read(ReadOnlySpan<byte> bytes)
    {
        List<Sentence> sentences = [];
        foreach (var next in bytes)
        {
            if (Take(next) is { } sentence)
                sentences.Add(sentence);
        }
        return sentences;
    }

    private Sentence? Take(byte next)
    {
        if (next == '$')
        {
            var cutShort = count is not null;
            count = 0;
            return cutShort ? new Sentence.Damaged() : null;
        }

        // A zero changes no checksum, and leaving it out makes a log that was saved as UTF-16 readable.
        if (count is not { } length || next == 0)
            return null;

        count = null;
        if (next is (byte)'\r' or (byte)'\n')
            return WithoutChecksum(collected.AsSpan(0, length));
        if (length == collected.Length)
            return new Sentence.Damaged();

        collected[length++] = next;
        if (collected.AsSpan(0, length) is [.. var body, (byte)'*', _, _] whole)
            return WithChecksum(body, whole[^2..]);
        count = length;
        return null;
    }

    /// <summary>Makers leave the checksum off their own sentences, but a position is never taken without one.</summary>
    private static Sentence WithoutChecksum(ReadOnlySpan<byte> body) => IsRmc(body) ? new Sentence.Damaged() : new Sentence.Other();

    private static Sentence WithChecksum(ReadOnlySpan<byte> body, ReadOnlySpan<byte> digits)
    {
        if (!byte.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var sum))
            return new Sentence.Damaged();
        foreach (var next in body)
            sum ^= next;
        return sum != 0 ? new Sentence.Damaged()
            : IsRmc(body) ? Rmc.Read(Encoding.ASCII.GetString(body).Split(','))
            : new Sentence.Other();
    }

    /// <summary>Of any talker. P is none: Garmin's PGRMC is another sentence.</summary>
    private static bool IsRmc(ReadOnlySpan<byte> body) => body is [not (byte)'P', _, .. var rest] && rest.StartsWith("RMC,"u8);
}
