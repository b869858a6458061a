using System.Runtime.CompilerServices;
using DispatchHub.Core.Accounts;
using DispatchHub.Core.Railways;
using DispatchHub.Gateway.Rpc;
using DispatchHub.Server.Ledgers;
using NodaTime.Extensions;

namespace DispatchHub.Server.Field;

/// <summary>The ledger, as the gRPC watch reads it.</summary>
internal sealed class LedgerFeed(ILedger ledger, TimeProvider time) : IAccountFeed
{
    public Railway Railway => ledger.History.At(time.GetCurrentInstant());

    public async IAsyncEnumerable<IReadOnlyList<DayAccount>> WatchAsync(
        LocalDate? date, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await foreach (var _ in ledger.WatchAsync(cancellation))
        {
            List<DayAccount> accounts = [];
            foreach (var watched in date is { } only ? [only] : OpenDates())
                accounts.Add(await ledger.AccountAsync(watched, cancellation));
            yield return accounts;
        }
    }

    /// <summary>The latest date with events, short of clock faults, and the one before, whose night trains may still run.</summary>
    private LocalDate[] OpenDates()
    {
        var today = time.GetCurrentInstant().InZone(Railway.Zone).Date;
        var latest = ledger.Dates().LastOrDefault(date => date <= today, today);
        return [latest.PlusDays(-1), latest];
    }
}
