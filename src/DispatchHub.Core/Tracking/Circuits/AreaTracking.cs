using DispatchHub.Core.Events;

namespace DispatchHub.Core.Tracking.Circuits;

/// <summary>
/// Keeps one area's movements up to date. An event from the past makes it fold again from the checkpoint before that event.
/// </summary>
internal sealed class AreaTracking(TrackLayout layout, Area area)
{
    private static readonly Duration CheckpointEvery = Duration.FromMinutes(5);

    /// <summary>A backlog older than this folds the area from the start of the day: rare, and not worth the memory.</summary>
    private static readonly Duration CheckpointsKept = Duration.FromHours(1);

    private readonly EventLog<RailEvent> log = new();
    private readonly List<Checkpoint> checkpoints = [];
    private readonly List<Movement> ended = [];

    public Area Area => area;

    public LineState State { get; private set; } = new(area.Slots);

    /// <summary>Those that have ended, less the first so many, and then those under way.</summary>
    public IEnumerable<Movement> MovementsAfter(int skipped) => ended.Skip(skipped).Concat(State.Moving);

    public void Add(RailEvent e) => log.Add(e);

    /// <summary>Gives how many movements had ended before the part that was folded; null if there was nothing new.</summary>
    public int? Fold()
    {
        if (log.Settle() is not { } earliest)
            return null;

        var events = log.Events;
        checkpoints.RemoveAll(checkpoint => checkpoint.After >= earliest - Foresight.Reach);
        var from = checkpoints.LastOrDefault();
        State = from?.State.Copy() ?? new(area.Slots);
        ended.RemoveRange(from?.Ended ?? 0, ended.Count - (from?.Ended ?? 0));

        var foresight = new Foresight(layout, area, events, from?.Index ?? 0);
        var tracker = new CircuitTracker(layout, area, State, foresight, ended);
        var (oldest, newest) = (events[^1].Time - CheckpointsKept, events[^1].Time - Foresight.Reach);
        var due = Instant.Max(oldest, from?.After + CheckpointEvery ?? oldest);
        for (var i = from?.Index ?? 0; i < events.Count; i++)
        {
            tracker.Apply(events[i], foresight.Step(i));

            // The last event before a quiet spell is worth keeping too, so the test is on the one that follows.
            if (i + 1 < events.Count && events[i + 1].Time >= due && events[i].Time < newest)
            {
                checkpoints.Add(new(i + 1, events[i].Time, ended.Count, State.Copy()));
                due = events[i + 1].Time + CheckpointEvery;
            }
        }

        checkpoints.RemoveRange(0, Math.Max(0, checkpoints.FindLastIndex(checkpoint => checkpoint.After < oldest)));
        return from?.Ended ?? 0;
    }

    /// <summary>The state before the event with this index; <paramref name="After"/> is the time of the last event in it.</summary>
    private sealed record Checkpoint(int Index, Instant After, int Ended, LineState State);
}
