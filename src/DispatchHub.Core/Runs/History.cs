using DispatchHub.Core.Events;

namespace DispatchHub.Core.Runs;

internal sealed record HistoryItem(RunEntry Entry, EventWithdrawn? Withdrawal);

internal static class History
{
    /// <summary>The entries of one kind that have not been withdrawn.</summary>
    public static IEnumerable<T> Standing<T>(this IEnumerable<HistoryItem> history)
        where T : RunEntry => history.Where(item => item.Withdrawal is null).Select(item => item.Entry).OfType<T>();
}
