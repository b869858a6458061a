using System.Collections;

namespace DispatchHub.Core.Tracking.Circuits;

/// <summary>
/// A movement's passages in running order. Every fold copies each train under way, and changes only the few passages under it, so
/// copies share the older ones.
/// </summary>
internal sealed class Trail : IReadOnlyList<Passage>
{
    private const int KeptLoose = 3;
    private const int MostLoose = 10;

    private Passage[] shared = [];
    private Passage[] loose = [];

    public int Count { get; private set; }

    public ref readonly Passage Head => ref At(Count - 1);

    public Passage this[int index]
    {
        get => At(index);
        set
        {
            Loosen(index);
            loose[index - shared.Length] = value;
        }
    }

    public void Add(in Passage passage)
    {
        if (Count - shared.Length == loose.Length)
            Array.Resize(ref loose, Math.Max(MostLoose, loose.Length * 2));
        loose[Count++ - shared.Length] = passage;
    }

    public void RemoveHead() => Loosen(--Count);

    /// <summary>The last passage over this circuit, or -1.</summary>
    public int LastOver(Block block)
    {
        var index = Count - 1;
        while (index >= 0 && At(index).Block != block)
            index--;
        return index;
    }

    /// <summary>The first passage over a station track from this one on, or -1.</summary>
    public int NextTrack(int from)
    {
        while (from < Count && !At(from).Block.IsStationTrack)
            from++;
        return from < Count ? from : -1;
    }

    /// <summary>How many passages from the start the two have in common.</summary>
    public int InCommonWith(Trail other)
    {
        var same = shared == other.shared ? shared.Length : 0;
        while (same < Math.Min(Count, other.Count) && At(same).IsSameAs(other.At(same)))
            same++;
        return same;
    }

    public Trail Copy()
    {
        if (Count - shared.Length > MostLoose)
        {
            var passed = Count - shared.Length - KeptLoose;
            (shared, loose) = ([.. shared, .. loose.AsSpan(0, passed)], loose[passed..(passed + KeptLoose)]);
        }

        // With room for the few minutes that the copy is about to run.
        var own = new Passage[Count - shared.Length + KeptLoose];
        loose.AsSpan(0, Count - shared.Length).CopyTo(own);
        return new() { shared = shared, loose = own, Count = Count };
    }

    public IEnumerator<Passage> GetEnumerator()
    {
        for (var i = 0; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private ref readonly Passage At(int index) => ref index < shared.Length ? ref shared[index] : ref loose[index - shared.Length];

    private void Loosen(int index)
    {
        if (index < shared.Length)
            (shared, loose) = ([], [.. shared, .. loose]);
    }
}
