namespace DispatchHub.Gateway.Nmea;

/// <summary>A receiver's output, saved to a file of any length.</summary>
internal static class NmeaLog
{
    public static IEnumerable<Sentence> Read(Stream file)
    {
        var (reader, buffer) = (new SentenceReader(), new byte[64 << 10]);
        while (file.Read(buffer) is > 0 and var count)
        {
            foreach (var sentence in reader.Read(buffer.AsSpan(0, count)))
                yield return sentence;
        }
    }
}
