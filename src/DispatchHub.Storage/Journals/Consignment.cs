using DispatchHub.Formats.Events;

namespace DispatchHub.Storage.Journals;

/// <summary>One sender's deliveries on their way to the disk. The sender's thread does the hashing, which spares the writer's.</summary>
internal sealed class Consignment(IReadOnlyList<Delivery> deliveries, string link)
{
    public IReadOnlyList<Delivery> Deliveries => deliveries;

    public string Link => link;

    public UInt128[] Fingerprints { get; } = [.. deliveries.Select(delivery => delivery.Event is { } e ? SeenEvents.FingerprintOf(e) : 0)];

    public long Bytes { get; } = deliveries.Sum(delivery => (long)delivery.Raw.Length);

    public TaskCompletionSource Stored { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
