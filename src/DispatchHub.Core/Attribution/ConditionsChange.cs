using DispatchHub.Core.Attribution.Inquiry;
using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Attribution;

/// <summary>Only a run that calls at one of these stations, and only from this time on, could tell that a condition has changed.</summary>
internal sealed record ConditionsChange(Instant Begins, IReadOnlySet<string> Stations)
{
    public static IEnumerable<ConditionsChange> Between(LineConditions a, LineConditions b, Railway railway)
    {
        // A run may skip the stations next to it, so all of each line counts.
        ConditionsChange Around(Instant begins, string? line, params string[] stations) => new(begins, stations
            .SelectMany(railway.LinesThrough).Concat(railway.Lines.Where(known => known.Id == line))
            .SelectMany(known => known.Stations, (_, station) => station.Code).Concat(stations).ToHashSet());

        return ReferenceEquals(a, b) ? [] :
        [
            .. Unshared(a.Faults, b.Faults, fault => fault.Key, Same)
                .Select(fault => Around(fault.Raised - Scene.ReportingLag, fault.Line, fault.Asset, fault.Station ?? fault.Asset)),
            .. Unshared(a.Windows, b.Windows, window => window.Key, Same).Select(window => Around(
                window.Actual.Start, null, [.. railway.SectionBetween(window.From, window.To)!.Stations.Select(station => station.Code)])),
            .. Unshared(a.Restrictions, b.Restrictions, limit => limit.Key, Same).Select(limit => Around(limit.Span.Start, limit.Line)),
        ];
    }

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
