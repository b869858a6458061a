using System.Text.Json;
using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;

namespace DispatchHub.Server.Api.Accounts;

/// <summary>A fault, window or restriction as it now stands, with every entry about it. A fault that is not cleared has no end.</summary>
internal sealed record ConditionItem(string Type, string Id, OffsetDateTime Start, OffsetDateTime? End, IReadOnlyList<JsonElement> Entries)
{
    public static IEnumerable<ConditionItem> In(DayAccount account)
    {
        var (railway, (faults, windows, restrictions)) = (account.Railway, account.Conditions);
        return faults.Select(fault => Of("fault", fault.Key, fault.Raised, fault.Cleared, fault.Entries, railway))
            .Concat(windows.Select(window => Of("window", window.Key, window.Actual.Start, window.Actual.End, window.Entries, railway)))
            .Concat(restrictions.Select(limit => Of("restriction", limit.Key, limit.Span.Start, limit.Span.End, limit.Entries, railway)));
    }

    private static ConditionItem Of(
        string type, string key, Instant start, Instant? end, IEnumerable<LineEntry> entries, Railway railway) =>
        new(type, key, start.On(railway), end?.On(railway), [.. entries.Select(entry => entry.AsJson(railway))]);
}
