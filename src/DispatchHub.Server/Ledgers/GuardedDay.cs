using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Tracking;

namespace DispatchHub.Server.Ledgers;

/// <summary>
/// A <see cref="ServiceDay"/> that never throws. The journal keeps every event, so one that trips a bug in the core would trip it
/// again at every start: it is found by bisection, set aside, and listed as unused.
/// </summary>
internal sealed class GuardedDay(RailwayHistory history, LocalDate date, Action<LocalDate, Exception> report)
{
    private const int MaxSetAside = 4;

    /// <summary>Once setting events aside has not helped, the account stands still, and is tried again after this many more.</summary>
    private const int EventsBetweenRetries = 200;

    private readonly List<RailEvent> events = [];
    private readonly List<UnusedEvent> setAside = [];
    private ServiceDay? day;
    private int fed;
    private (DayAccount Account, int Events)? stalled;

    public int Events => events.Count;

    public void Add(RailEvent e) => events.Add(e);

    public void AddRange(ReadOnlySpan<RailEvent> more) => events.AddRange(more);

    public DayAccount Reckon()
    {
        if (stalled is { } last && events.Count - last.Events < EventsBetweenRetries)
            return last.Account;

        stalled = null;
        if (TryReckon(events.Count, report) is { } account)
            return Noted(account);

        events.Sort((a, b) => EventId.Compare(a.Id, b.Id));
        while ((account = TryAfresh(events.Count)!) is null)
        {
            var (good, partial) = LongestGoodRun();
            if (partial is null || setAside.Count == MaxSetAside)
                return Stall(partial, good);
            var culprit = events[good].Id;
            setAside.Add(new(culprit, "It trips a fault in DispatchHub, and is set aside. Please report it, with the log."));
            events.RemoveAll(e => e.Id == culprit);
        }

        return Noted(account);
    }

    /// <summary>Call after <see cref="Reckon"/>.</summary>
    public TrackPicture Picture()
    {
        try
        {
            return day?.Picture() ?? TrackPicture.Blank;
        }
        catch (Exception fault)
        {
            report(date, fault);
            return TrackPicture.Blank;
        }
    }

    private DayAccount Noted(DayAccount account) =>
        setAside.Count == 0 ? account : account with { Unused = [.. account.Unused, .. setAside] };

    private DayAccount Stall(DayAccount? partial, int good)
    {
        var account = Noted(partial ?? new DayAccount(date, history.At(date.PlusDays(1).AtMidnight().InUtc().ToInstant()), []));
        const string Reason = "A fault in DispatchHub stops the day's account at this event. Please report it, with the log.";
        account = account with { Unused = [.. account.Unused, .. events.Skip(good).Take(1).Select(e => new UnusedEvent(e.Id, Reason))] };
        (day, stalled) = (null, (account, events.Count));
        return account;
    }

    private (int Count, DayAccount? Account) LongestGoodRun()
    {
        var (good, bad, account) = (0, events.Count, TryAfresh(0));
        while (account is not null && bad - good > 1)
        {
            var middle = (good + bad) / 2;
            if (TryAfresh(middle) is { } longer)
                (good, account) = (middle, longer);
            else
                bad = middle;
        }

        return (good, account);
    }

    private DayAccount? TryAfresh(int count)
    {
        day = null;
        return TryReckon(count, onFault: null);
    }

    private DayAccount? TryReckon(int count, Action<LocalDate, Exception>? onFault)
    {
        try
        {
            if (day is null)
                (day, fed) = (new ServiceDay(history, date), 0);
            while (fed < count)
                day.Add(events[fed++]);
            return day.Reckon();
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            onFault?.Invoke(date, fault);
            day = null;
            return null;
        }
    }
}
