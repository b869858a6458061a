using System.Runtime.CompilerServices;
using DispatchHub.Core.Accounts;

namespace DispatchHub.Server.Ledgers;

internal static class LedgerReading
{
    public static Instant Now(this TimeProvider clock) => Instant.FromDateTimeOffset(clock.GetUtcNow());

    /// <summary>Every service date that may have an actual time, in order.</summary>
    public static IReadOnlyList<LocalDate> ServiceDates(this ILedger ledger) =>
        new ServiceDates(ledger.History).WithNeighbours(ledger.Dates());

    public static async IAsyncEnumerable<DayAccount> AccountsAsync(
        this ILedger ledger, IEnumerable<LocalDate> dates, [EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (var date in dates)
            yield return await ledger.AccountAsync(date, cancellation);
    }
}
