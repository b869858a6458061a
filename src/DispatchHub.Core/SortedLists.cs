namespace DispatchHub.Core;

internal static class SortedLists
{
    /// <summary>The index of the first item that is not before <paramref name="key"/>, in a list that has all such items last.</summary>
    public static int PartitionPoint<T, TKey>(this IReadOnlyList<T> items, TKey key, Func<T, TKey, bool> isBefore)
    {
        var (low, high) = (0, items.Count);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = isBefore(items[middle], key) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
