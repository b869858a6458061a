using DispatchHub.Formats.Events;

namespace DispatchHub.Storage.Journals;

/// <summary>One sender's deliveries on their way to the disk. The sender's thread does the hashing, which spares the writer's.</summary>
internal sealed class Consignment
{
    public Consignment(IReadOnlyList<Delivery> deliveries, string link)
    {
        (Deliveries, Link, Fingerprints) = (deliveries, link, new UInt128[deliveries.Count]);
        for (var i = 0; i < Fingerprints.Length; i++)
        {
            var (raw, e, _) = deliveries[i];
            Fingerprints[i] = e is null ? 0 : SeenEvents.FingerprintOf(e);
            Bytes += raw.Length;
        }
    }

    public IReadOnlyList<Delivery> Deliveries { get; }

    public string Link { get; }

    public UInt128[] Fingerprints { get; }

    public long Bytes { get; }

    public TaskCompletionSource Stored { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
