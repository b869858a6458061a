namespace DispatchHub.Gateway.Serial;

/// <summary>Consistent Overhead Byte Stuffing: the zeros go, and each run of up to 254 bytes is led by its length plus one.</summary>
internal static class Cobs
{
    private const int LongestRun = 254;

    public static int LongestEncoding(int length) => length + (length / LongestRun) + 1;

    /// <summary>Gives the number of bytes written.</summary>
    public static int Encode(ReadOnlySpan<byte> plain, Span<byte> encoded)
    {
        var written = 0;
        while (true)
        {
            var window = plain[..Math.Min(plain.Length, LongestRun)];
            var zero = window.IndexOf((byte)0);
            var run = zero < 0 ? window : window[..zero];
            encoded[written] = (byte)(run.Length + 1);
            run.CopyTo(encoded[(written + 1)..]);
            written += run.Length + 1;

            if (zero < 0 && run.Length == plain.Length)
                return written;
            plain = plain[(zero < 0 ? run.Length : zero + 1)..];
        }
    }

    /// <summary>Gives the number of bytes written, which is less than the number read; null if a run is cut short.</summary>
    public static int? Decode(ReadOnlySpan<byte> encoded, Span<byte> plain)
    {
        var written = 0;
        while (!encoded.IsEmpty)
        {
            var run = encoded[0] - 1;
            if (run < 0 || run >= encoded.Length)
                return null;
            encoded.Slice(1, run).CopyTo(plain[written..]);
            written += run;
            encoded = encoded[(run + 1)..];
            if (run < LongestRun && !encoded.IsEmpty)
                plain[written++] = 0;
        }
        return written;
    }
}
