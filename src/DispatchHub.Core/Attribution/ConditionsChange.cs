using DispatchHub.Core.Attribution.Inquiry;

namespace DispatchHub.Core.Attribution;

internal static class ConditionsChange
{
    /// <summary>The earliest time at which an inquiry could tell the two apart; the end of time if they are alike.</summary>
    public static Instant Begins(LineConditions a, LineConditions b) => ReferenceEquals(a, b)
        ? Instant.MaxValue
        : Unshared(a.Faults, b.Faults, fault => fault.Key, Same).Select(fault => fault.Raised - Scene.ReportingLag)
            .Concat(Unshared(a.Windows, b.Windows, window => window.Key, Same).Select(window => window.Actual.Start))
            .Concat(Unshared(a.Restrictions, b.Restrictions, limit => limit.Key, Same).Select(limit => limit.Span.Start))
            .Append(Instant.MaxValue)
            .Min();

    private static IEnumerable<T> Unshared<T>(IReadOnlyList<T> a, IReadOnlyList<T> b, Func<T, string> key, Func<T, T, bool> same)
    {
        var (inA, inB) = (a.ToLookup(key), b.ToLookup(key));
        bool IsIn(ILookup<string, T> others, T item) => others[key(item)].Any(other => same(item, other));
        return a.Where(item => !IsIn(inB, item)).Concat(b.Where(item => !IsIn(inA, item)));
    }

    // A condition follows from its entries, though a fault's cause may also follow from another fault.
    private static bool Same(Fault a, Fault b) => a.Cause == b.Cause && a.Entries.SequenceEqual(b.Entries);

    private static bool Same(Window a, Window b) => a.Entries.SequenceEqual(b.Entries);

    private static bool Same(Restriction a, Restriction b) => a.Entries.SequenceEqual(b.Entries);
}
