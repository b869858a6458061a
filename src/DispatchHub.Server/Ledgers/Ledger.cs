using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Tracking;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Storage.Journals;
using DispatchHub.Storage.Railways;
using Microsoft.Extensions.Logging.Abstractions;

namespace DispatchHub.Server.Ledgers;

/// <summary>Turns the journal into accounts. A commit only marks days as stale; whoever reads one next brings it up to date.</summary>
internal sealed class Ledger : ILedger, IDisposable
{
    private const int LoadsAtOnce = 2;

    private readonly SemaphoreSlim turns = new(LoadsAtOnce);
    private readonly ChangeFeed changes = new();
    private readonly Lock revising = new();
    private readonly RailwayVersions versions;
    private readonly LedgerMonitor monitor;
    private readonly JournalFile file;
    private readonly TimeProvider clock;
    private volatile DayBooks books;

    public Ledger(JournalFile file, RailwayVersions versions, TimeProvider clock, ILogger<Ledger> log)
    {
        (this.file, this.versions, this.clock) = (file, versions, clock);
        monitor = new(log, () => books?.All.Count(book => book.IsInWork) ?? 0);
        books = NewBooks(file.Revision());
    }

    public RailwayHistory History => books.Source.History;

    /// <summary>For a command. A server may be using the folder meanwhile; each date is as it stood when first read.</summary>
    public static Ledger OpenReadOnly(string dataFolder)
    {
        var file = JournalFile.Existing(dataFolder);
        return new(file, new(file), TimeProvider.System, NullLogger<Ledger>.Instance);
    }

    public IReadOnlyList<LocalDate> Dates() => books.Recorded.AsOf(clock.Now());

    public ValueTask<DayAccount> AccountAsync(LocalDate date, CancellationToken cancellation) =>
        books[Checked(date)].AccountAsync(cancellation);

    public ValueTask<TrackPicture> PictureAsync(LocalDate date, CancellationToken cancellation) =>
        books[Checked(date)].PictureAsync(cancellation);

    public async ValueTask<PastView> AsOfAsync(LocalDate date, Instant time, CancellationToken cancellation)
    {
        var source = books.Source;
        var latest = Instant.Min(time, source.Now + RailEvent.ClockTolerance);
        return await source.InTurnAsync(
            () =>
            {
                var (archived, events) = source.Load(Checked(date));
                if (archived is not null)
                    throw new BadInputException(date.Iso(), "is archived. Bring it back with unarchive to see how it unfolded.");
                var day = source.NewDay(date);
                day.AddRange([.. events.Where(e => e.Time <= latest)]);
                return new PastView(day.Reckon(), day.Picture());
            },
            cancellation);
    }

    public IReadOnlyList<StoredEvent> Find(IEnumerable<EventId> ids) => file.EventsWith(ids.ToHashSet());

    public IAsyncEnumerable<LedgerChange> WatchAsync(CancellationToken cancellation) => changes.WatchAsync(cancellation);

    /// <summary>Takes each commit of the journal, before it is acknowledged.</summary>
    public void Post(IReadOnlyList<StoredEvent> commit) => changes.Publish(books.Post([.. commit.Select(stored => stored.Event)]));

    /// <summary>Takes up a new version of the railway or a change of the archives, which another process may have made.</summary>
    public void Refresh()
    {
        lock (revising)
        {
            if (file.Revision() is var revision && revision == books.Revision)
                return;
            books = NewBooks(revision);
        }

        changes.Publish(LedgerChange.All);
    }

    /// <summary>Keeps the open days ready though nobody is watching, and lets go of those that nobody needs.</summary>
    public async Task TendAsync(CancellationToken cancellation)
    {
        Refresh();
        var (current, now) = (books, clock.Now());
        current.Trim();
        var due = current.All.Where(book => book.HasEventsDue(now)).Select(book => book.Date).ToHashSet();
        foreach (var date in current.Source.Dates.OpenAt(now).Union(due))
            await current[date].AccountAsync(cancellation);
        if (due.Count > 0)
            changes.Publish(new(due, Everything: false));
    }

    public void Dispose()
    {
        monitor.Dispose();
        turns.Dispose();
    }

    private static LocalDate Checked(LocalDate date) => date.Year is >= Limits.FirstYear - 1 and <= Limits.LastYear + 1
        ? date
        : throw new BadInputException(date.Iso(), $"is outside the years {Limits.FirstYear} to {Limits.LastYear}.");

    private DayBooks NewBooks(long revision) => new(new DaySource(file, versions.History(), clock, monitor, turns), revision);
}
