using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Storage.Archives;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Server.Ledgers;

/// <summary>What days are made from: the journal, under one history of the railway.</summary>
/// <param name="Turns">Lets only so many days be loaded at once, which bounds the memory that a burst of queries can take.</param>
internal sealed record DaySource(JournalFile File, RailwayHistory History, TimeProvider Clock, LedgerMonitor Monitor, SemaphoreSlim Turns)
{
    public ServiceDates Dates { get; } = new(History);

    public Instant Now => Clock.Now();

    public GuardedDay NewDay(LocalDate date) => new(History, date, Monitor.CoreFailed);

    /// <summary>The date's account if it is archived, and otherwise its events.</summary>
    public (DayAccount? Archived, IReadOnlyList<RailEvent> Events) Load(LocalDate date) => File.Read(database =>
        database.ArchivedAccount(date, History) is { } archived
            ? (archived, [])
            : ((DayAccount?)null, database.EventsIn(Dates.ScopeOf(date))));

    public async Task<T> InTurnAsync<T>(Func<T> load, CancellationToken cancellation)
    {
        await Turns.WaitAsync(cancellation);
        try
        {
            return load();
        }
        finally
        {
            Turns.Release();
        }
    }
}
