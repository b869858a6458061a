using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;

namespace FirmwareSim.Feeding;

/// <summary>Counts what the hub has acknowledged and, given a path, keeps it as an events file.</summary>
internal sealed class AckLog(string? path, DateTimeZone zone) : IDisposable
{
    private readonly Lock gate = new();
    private readonly FileStream? file = path is null ? null : new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read);

    public long Count { get; private set; }

    public void Add(IReadOnlyList<RailEvent> events)
    {
        lock (gate)
        {
            Count += events.Count;
            foreach (var each in events)
                file?.Write([.. EventCodec.Write(each, zone), (byte)'\n']);
            file?.Flush();
        }
    }

    public void Dispose() => file?.Dispose();
}
