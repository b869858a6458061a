using DispatchHub.Core.Events;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Events;

/// <summary>An event of a file, with the line on which it begins, from 1.</summary>
internal readonly record struct EventLine(long Line, Delivery Delivery);

/// <summary>
/// Files of events: a line each or in arrays, in any encoding, gzipped or not. They are read as streams, and may be of any length.
/// </summary>
internal static class EventsFile
{
    /// <summary>Throws <see cref="BadInputException"/> if the file is missing, or its archive is damaged.</summary>
    /// <param name="progress">Told the share of the file that has been read.</param>
    public static IEnumerable<EventLine> Read(string path, IProgress<double>? progress = null) =>
        Scan(() => InputFile.Open(path, progress), path);

    /// <summary>Reads the stream to its end, and closes it.</summary>
    public static IEnumerable<EventLine> Read(Stream stream, string name) => Scan(() => InputFile.Unpack(stream, name), name);

    /// <summary>Gives the number of events written.</summary>
    public static int Write(string path, IEnumerable<RailEvent> events, DateTimeZone? zone = null)
    {
        using var file = File.Create(path, bufferSize: 64 * 1024);
        var count = 0;
        foreach (var e in events)
        {
            file.Write(EventCodec.Write(e, zone));
            file.WriteByte((byte)'\n');
            count++;
        }

        return count;
    }

    private static IEnumerable<EventLine> Scan(Func<Stream> open, string name)
    {
        using var text = InputFile.Narrow(open(), name);
        var scanner = new EventScanner(text);
        while (scanner.Next(out var line, out var delivery))
            yield return new EventLine(line, delivery);
    }
}
