using System.Buffers;
using DispatchHub.Core.Events;
using DispatchHub.Server.Ledgers;
using DispatchHub.Storage.Journals;
using Microsoft.Win32.SafeHandles;

namespace DispatchHub.Server.Replay;

/// <summary>Events, and the line of the file that each came from.</summary>
internal sealed record NumberedEvents(RailEvent[] Events, long[] Lines);

/// <summary>The events that the service dates from <paramref name="first"/> to <paramref name="last"/> read, and no others do.</summary>
internal sealed class Bin(LocalDate first, LocalDate last)
{
    public LocalDate First => first;

    public LocalDate Last => last;

    public int Count { get; set; }

    public ArrayBufferWriter<byte>? Unwritten { get; set; }

    public List<(long Offset, int Length)> Extents { get; } = [];
}

/// <summary>
/// Sorts events by the dates that need them, through a scratch file. So a file of any length and in any order takes the memory
/// of a few days.
/// </summary>
internal sealed class Spool(ServiceDates calendar, string folder) : IDisposable
{
    private const int EventsBetweenFlushes = 10_000;

    private readonly SafeFileHandle scratch = OpenNameless(Path.Combine(folder, $".replay-{Guid.NewGuid():N}"));
    private readonly SpoolCodec codec = new();
    private readonly Dictionary<(LocalDate, LocalDate), Bin> bins = [];
    private readonly Dictionary<(Shelf, LocalDate?), Bin> binsByPlace = [];
    private readonly HashSet<LocalDate> dates = [];
    private long length;

    public long Count { get; private set; }

    /// <summary>The dates on which the events happened, or which they name.</summary>
    public IReadOnlySet<LocalDate> Dates => dates;

    public void Add(long line, RailEvent e, ReadOnlySpan<byte> json)
    {
        var place = (Shelf: Shelf.Of(e), e.Date);
        if (!binsByPlace.TryGetValue(place, out var bin))
            binsByPlace[place] = bin = BinFor(place.Shelf, place.Date);

        codec.Write(bin.Unwritten ??= new(), line, e, json);
        bin.Count++;
        if (++Count % EventsBetweenFlushes == 0)
            Flush();
    }

    /// <summary>Ends the writing, and gives the bins by their first date.</summary>
    public IReadOnlyList<Bin> Finish()
    {
        Flush();
        return [.. bins.Values.OrderBy(bin => bin.First)];
    }

    public NumberedEvents Read(Bin bin)
    {
        var (events, lines, next) = (new RailEvent[bin.Count], new long[bin.Count], 0);
        foreach (var (offset, size) in bin.Extents)
        {
            var bytes = GC.AllocateUninitializedArray<byte>(size);
            RandomAccess.Read(scratch, bytes, offset);
            for (ReadOnlySpan<byte> input = bytes; !input.IsEmpty; next++)
                (lines[next], events[next]) = codec.Read(ref input);
        }

        return new(events, lines);
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>With its name gone, the file vanishes even if the process is killed.</summary>
    private static SafeFileHandle OpenNameless(string path)
    {
        var file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return file;
    }

    private Bin BinFor(Shelf shelf, LocalDate? named)
    {
        dates.UnionWith([calendar.DateOf(shelf.Span.Start), calendar.DateOf(shelf.Span.End), named ?? calendar.DateOf(shelf.Span.Start)]);
        var (first, last) = shelf.Reach != Reach.Standing && calendar.Reading(shelf, named) is [var from, ..] readers
            ? (from, readers[^1])
            : (LocalDate.MinIsoValue, LocalDate.MaxIsoValue);
        return bins.GetValueOrDefault((first, last)) ?? (bins[(first, last)] = new(first, last));
    }

    private void Flush()
    {
        foreach (var bin in bins.Values)
        {
            if (bin.Unwritten is not { } unwritten)
                continue;
            var size = unwritten.WrittenCount;
            RandomAccess.Write(scratch, unwritten.WrittenSpan, length);
            bin.Extents.Add((length, size));
            bin.Unwritten = null;
            length += size;
        }
    }
}
