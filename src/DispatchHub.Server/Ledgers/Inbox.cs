using DispatchHub.Storage.Journals;

namespace DispatchHub.Server.Ledgers;

/// <summary>
/// Commits waiting for one day's next reckoning. When shut, or once it overflows, it only counts them: the journal has them all.
/// </summary>
internal sealed class Inbox
{
    private const int MaxEvents = 500_000;

    private readonly Lock gate = new();
    private List<IReadOnlyList<StoredEvent>>? commits;
    private int events;
    private long posted;

    /// <summary>How many commits have ever been posted.</summary>
    public long Posted => Volatile.Read(ref posted);

    public bool IsOpen => commits is not null;

    public void Post(IReadOnlyList<StoredEvent> commit)
    {
        lock (gate)
        {
            posted++;
            events = commits is null ? 0 : events + commit.Count;
            if (events > MaxEvents)
                commits = null;
            commits?.Add(commit);
        }
    }

    /// <summary>Empties the inbox and leaves it open. The commits are null if any may have been missed.</summary>
    public (IReadOnlyList<IReadOnlyList<StoredEvent>>? Commits, long Posted) Take()
    {
        lock (gate)
        {
            var taken = commits;
            (commits, events) = ([], 0);
            return (taken, posted);
        }
    }

    public void Shut()
    {
        lock (gate)
            commits = null;
    }
}
