using System.Collections.Concurrent;
using System.Diagnostics;
using DispatchHub.Core.Events;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Server.Ledgers;

/// <summary>The dates in memory: the open ones, and as many of those last read as fit.</summary>
internal sealed class DayBooks(DaySource source, long revision)
{
    private const int MaxBooks = 800;
    private const int MaxCalls = 1_000_000;
    private const int MaxClosedInWork = 6;
    private static readonly TimeSpan RestAfter = TimeSpan.FromMinutes(2);

    /// <summary>Past this many events in closed days, one stays in work only while it is being read.</summary>
    private const int MaxIdleEvents = 500_000;
    private static readonly TimeSpan IdleAfter = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<LocalDate, DayBook> books = new();

    public DaySource Source => source;

    /// <summary>That of the journal, when the history was read.</summary>
    public long Revision => revision;

    public RecordedDates Recorded { get; } = new(source);

    public IEnumerable<DayBook> All => books.Select(entry => entry.Value);

    public DayBook this[LocalDate date]
    {
        get
        {
            if (books.TryGetValue(date, out var book))
                return book;
            Trim();
            return books.GetOrAdd(date, new DayBook(date, source));
        }
    }

    /// <summary>
    /// Hands a commit to the books that it bears on, and says which dates' runs it may change, in memory or not. Screens load each of
    /// those dates, so an acknowledgement, which changes no run, names none.
    /// </summary>
    public LedgerChange Post(RailEvent[] commit)
    {
        Recorded.Add(commit);
        HashSet<LocalDate> dates = [], readers = [];
        var standing = new List<RailEvent>();
        (Shelf, LocalDate?)? previous = null;
        foreach (var e in commit)
        {
            var place = (Shelf: Shelf.Of(e), e.Date);
            if (e.Reach == Reach.Standing)
                standing.Add(e);
            else if (e is AlertAcknowledged)
                readers.UnionWith(source.Dates.Reading(place.Shelf, place.Date));
            else if (e is Entry entry)
                dates.UnionWith(source.Dates.ChangedBy(entry));
            else if (place != previous)
                dates.UnionWith(source.Dates.Reading(place.Shelf, place.Date));
            previous = place;
        }

        readers.UnionWith(dates);
        var touched = standing.Count == 0
            ? readers.Select(date => books.GetValueOrDefault(date))
            : All.Where(book => readers.Contains(book.Date) || standing.Exists(book.MayBeChangedBy));
        foreach (var book in touched)
            book?.Post(commit);
        return new(dates, Everything: standing.Count > 0);
    }

    public void Trim()
    {
        var now = source.Now;
        var (kept, calls, events, inWork) = (0, 0L, 0L, 0);
        foreach (var book in All.Where(book => !book.IsOpenAt(now)).OrderByDescending(book => book.LastRead))
        {
            (calls, events) = (calls + book.Calls, events + book.Events);
            var patience = events > MaxIdleEvents ? IdleAfter : RestAfter;
            if (++kept > MaxBooks || (calls > MaxCalls && kept > MaxClosedInWork))
                books.TryRemove(book.Date, out _);
            else if (book.IsInWork && (++inWork > MaxClosedInWork || Stopwatch.GetElapsedTime(book.LastRead) > patience))
                book.Rest();
        }
    }
}
