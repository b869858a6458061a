using System.IO.Hashing;
using System.Runtime.InteropServices;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;

namespace DispatchHub.Storage.Journals;

/// <summary>
/// Tells a repeat from a new event, with no index on disk. It remembers the shelves in recent use, and reads another when an
/// event for it comes.
/// </summary>
internal sealed class SeenEvents(Func<Shelf, IEnumerable<RailEvent>> read)
{
    private const int MaxFingerprints = 1_000_000;
    private const int MaxShelves = 20_000;

    /// <summary>A shelf that is being filled stays, however large: to read it again at every commit would cost more.</summary>
    private const int CommitsInUse = 1000;

    private readonly Dictionary<Shelf, Memo> shelves = [];
    private long commit;
    private int count;

    /// <summary>Of the identity and the meaning, so the same event by another transport or in another spelling is a repeat.</summary>
    /// <remarks>
    /// It never leaves memory. Telemetry has no lists in it, so its own hash code stands for its meaning, at a tenth of the cost.
    /// </remarks>
    public static UInt128 FingerprintOf(RailEvent e) => e.Reach == Reach.Moment
        ? XxHash128.HashToUInt128(MemoryMarshal.AsBytes(
            [(long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(e.Id.Device.AsSpan())), e.Id.Seq, e.Time.ToUnixTimeTicks(), e.GetHashCode()]))
        : XxHash128.HashToUInt128(EventCodec.Write(e));

    /// <summary>False for a repeat.</summary>
    public bool Add(RailEvent e, UInt128 fingerprint)
    {
        var shelf = Shelf.Of(e);
        if (!shelves.TryGetValue(shelf, out var memo))
        {
            shelves[shelf] = memo = new([.. read(shelf).Select(FingerprintOf)]);
            count += memo.Fingerprints.Count;
        }

        memo.LastUsed = commit;
        var isNew = memo.Fingerprints.Add(fingerprint);
        count += isNew ? 1 : 0;
        return isNew;
    }

    /// <summary>Call between commits only, when all that is remembered can be read again.</summary>
    public void Trim()
    {
        commit++;
        if (count <= MaxFingerprints && shelves.Count <= MaxShelves)
            return;
        foreach (var (shelf, memo) in shelves.OrderBy(entry => entry.Value.LastUsed).SkipLast(2).ToList())
        {
            var limit = commit - memo.LastUsed < CommitsInUse ? 4 * MaxFingerprints : MaxFingerprints / 2;
            if (count <= limit && shelves.Count <= MaxShelves / 2)
                break;
            shelves.Remove(shelf);
            count -= memo.Fingerprints.Count;
        }
    }

    private sealed record Memo(HashSet<UInt128> Fingerprints)
    {
        public long LastUsed { get; set; }
    }
}
