using DispatchHub.Core.Events;

namespace DispatchHub.Server.Ledgers;

/// <summary>
/// Commits waiting for one day's next reckoning. When shut, or once it overflows, it only counts them: the journal has them all.
/// </summary>
internal sealed class Inbox
{
    private const int MaxEvents = 500_000;

    private readonly Lock gate = new();
    private List<RailEvent[]>? commits;
    private int events;
    private long posted;

    /// <summary>How many commits have ever been posted.</summary>
    public long Posted => Volatile.Read(ref posted);

    public bool IsOpen => commits is not null;

    public void Post(RailEvent[] commit)
    {
        lock (gate)
        {
            posted++;
            events = commits is null ? 0 : events + commit.Length;
            if (events > MaxEvents)
                commits = null;
            commits?.Add(commit);
        }
    }

    /// <summary>Empties the inbox and leaves it open. The commits are null if any may have been missed.</summary>
    public (IReadOnlyList<RailEvent[]>? Commits, long Posted) Take()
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
