using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Server.Ledgers;

namespace DispatchHub.Server.Api.Actions;

/// <summary>The ledger as one action sees it.</summary>
internal sealed class DaysAround(ILedger ledger, Instant now, CancellationToken cancellation)
{
    public Instant Now => now;

    public RailwayHistory History { get; } = ledger.History;

    public Railway Railway => History.At(now);

    public LocalDate Today => Railway.Settings.DateOf(now);

    public ValueTask<DayAccount> AccountAsync(LocalDate date) => ledger.AccountAsync(date, cancellation);

    /// <summary>The runs of the date and of those on either side of it.</summary>
    public ValueTask<List<Run>> RunsAroundAsync(LocalDate date) =>
        Around(date).SelectMany(account => account.Runs).ToListAsync(cancellation);

    /// <summary>The entries that stand about the line, around a date.</summary>
    public ValueTask<List<LineEntry>> LineEntriesAroundAsync(LocalDate date) => Around(date)
        .Select(account => account.Conditions)
        .SelectMany(all => all.Faults.SelectMany(fault => fault.Entries).Cast<LineEntry>()
            .Concat(all.Windows.SelectMany(window => window.Entries))
            .Concat(all.Restrictions.SelectMany(limit => limit.Entries)))
        .ToListAsync(cancellation);

    private IAsyncEnumerable<DayAccount> Around(LocalDate date) =>
        ledger.AccountsAsync([date.PlusDays(-1), date, date.PlusDays(1)], cancellation);
}
