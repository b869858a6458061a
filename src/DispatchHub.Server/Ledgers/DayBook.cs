using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Core.Tracking;

namespace DispatchHub.Server.Ledgers;

/// <summary>
/// One service date in the ledger. While it is in work, its events stay in memory and each commit adds to them. Otherwise only
/// its account is kept, until a late event makes that stale. Readers that come during a reckoning share the next.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore that is only awaited holds no handle.")]
internal sealed class DayBook(LocalDate date, DaySource source)
{
    private readonly EventScope scope = source.Dates.ScopeOf(date);
    private readonly SemaphoreSlim turn = new(1);
    private readonly Inbox inbox = new();
    private readonly PriorityQueue<RailEvent, Instant> early = new();
    private GuardedDay? day;
    private volatile Reckoning? last;

    public LocalDate Date => date;

    /// <summary>A <see cref="Stopwatch"/> timestamp.</summary>
    public long LastRead { get; private set; } = Stopwatch.GetTimestamp();

    public bool IsInWork => inbox.IsOpen;

    /// <summary>A measure of the memory that its account takes.</summary>
    public int Calls => last?.Calls.Value ?? 0;

    /// <summary>A measure of the memory that it takes besides, while it is in work.</summary>
    public int Events => day?.Events ?? 0;

    public bool IsOpenAt(Instant now) => scope.Telemetry.Contains(now);

    /// <summary>Whether an event that was dated in the future has come into its time.</summary>
    public bool HasEventsDue(Instant now) => last?.ValidUntil <= now;

    public void Post(RailEvent[] commit) => inbox.Post(commit);

    /// <summary>Faults and windows come all day long, and must not each cost a month of closed days.</summary>
    public bool MayBeChangedBy(RailEvent standing) =>
        IsInWork || last?.Account is not { } account || StandingEntries.MayChange(standing, account, scope);

    public async ValueTask<DayAccount> AccountAsync(CancellationToken cancellation)
    {
        LastRead = Stopwatch.GetTimestamp();
        var wanted = inbox.Posted;
        if (IsFresh(wanted))
            return last!.Account;

        await turn.WaitAsync(cancellation);
        try
        {
            // A closed day that is reckoned a second time is getting late events, and is likely to get more.
            var staysInWork = last is not null || IsOpenAt(source.Now);
            if (!IsFresh(wanted))
                await ReckonAsync(cancellation);
            LastRead = Stopwatch.GetTimestamp();
            if (!staysInWork)
                PutAway();
            return last!.Account;
        }
        finally
        {
            turn.Release();
        }
    }

    public async ValueTask<TrackPicture> PictureAsync(CancellationToken cancellation)
    {
        LastRead = Stopwatch.GetTimestamp();
        await turn.WaitAsync(cancellation);
        try
        {
            if (day is null)
                await ReckonAsync(cancellation);
            return day?.Picture() ?? TrackPicture.Blank;
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>Lets go of the events, unless someone is using them just now.</summary>
    public void Rest()
    {
        if (!turn.Wait(0))
            return;
        PutAway();
        turn.Release();
    }

    private bool IsFresh(long wanted) => last is { } reckoning && reckoning.Posted >= wanted && source.Now < reckoning.ValidUntil;

    private void PutAway()
    {
        inbox.Shut();
        early.Clear();
        day = null;
    }

    private async Task ReckonAsync(CancellationToken cancellation)
    {
        var (commits, posted) = inbox.Take();
        try
        {
            var account = commits is null || day is null
                ? await LoadAsync(cancellation)
                : Reckon(commits.SelectMany(commit => commit));
            var validUntil = early.TryPeek(out _, out var time) ? time - RailEvent.ClockTolerance : Instant.MaxValue;
            last = new(account, posted, validUntil, new(() => account.Runs.Sum(run => run.Calls.Count)));
        }
        catch
        {
            PutAway();
            throw;
        }
    }

    private Task<DayAccount> LoadAsync(CancellationToken cancellation) => source.InTurnAsync(
        () =>
        {
            var (archived, events) = source.Load(date);
            early.Clear();
            day = archived is null ? source.NewDay(date) : null;
            return archived ?? Reckon(events);
        },
        cancellation);

    private DayAccount Reckon(IEnumerable<RailEvent> events)
    {
        var (started, latest) = (Stopwatch.GetTimestamp(), source.Now + RailEvent.ClockTolerance);
        foreach (var e in events.Where(scope.Covers))
        {
            if (e.Time <= latest)
                day!.Add(e);
            else
                early.Enqueue(e, e.Time);
        }

        while (early.TryPeek(out _, out var time) && time <= latest)
            day!.Add(early.Dequeue());
        var account = day!.Reckon();
        source.Monitor.Reckoned(Stopwatch.GetElapsedTime(started));
        return account;
    }

    private sealed record Reckoning(DayAccount Account, long Posted, Instant ValidUntil, Lazy<int> Calls);
}
