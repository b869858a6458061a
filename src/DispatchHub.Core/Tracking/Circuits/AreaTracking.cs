using DispatchHub.Core.Events;

namespace DispatchHub.Core.Tracking.Circuits;

/// <summary>
/// Keeps one area's movements up to date. An event from the past makes it fold again from the checkpoint before that event.
/// </summary>
internal sealed class AreaTracking
{
    /// <summary>Checkpoints lie close together where the next fold will most likely begin, and far apart before that.</summary>
    private static readonly Duration Close = Duration.FromMinutes(1), Far = Duration.FromMinutes(10);

    private static readonly Duration CloseFor = Duration.FromMinutes(2);

    /// <summary>A backlog older than this folds the area from the start of the day: rare, and not worth the memory.</summary>
    private static readonly Duration CheckpointsKept = Duration.FromHours(1);

    private readonly EventLog<Report> log = new(report => report.Event);
    private readonly List<Checkpoint> checkpoints = [];
    private readonly List<Movement> ended = [];
    private readonly Area area;
    private RailEvent?[] shown;

    /// <summary>The reports before this index have not been folded again since <see cref="shown"/> was made.</summary>
    private int shownUntil;

    public AreaTracking(Area area) => (this.area, State, shown) = (area, new(area, log.Items), new RailEvent?[area.Slots]);

    public LineState State { get; private set; }

    public IEnumerable<RailEvent> Events => log.Items.Select(report => report.Event);

    /// <summary>Those that have ended, less the first so many, and then those under way.</summary>
    public IEnumerable<Movement> MovementsAfter(int skipped) => ended.Skip(skipped).Concat(State.Moving);

    public void Add(Report report) => log.Add(report);

    /// <summary>The last event of each slot, less the flickers, as of the last fold. The array never changes.</summary>
    public RailEvent?[] LastEvents()
    {
        shown = [.. shown];
        for (; shownUntil < log.Items.Count; shownUntil++)
            shown[log.Items[shownUntil].Slot] = State.LastOn(log.Items[shownUntil].Slot).Event;
        return shown;
    }

    /// <summary>Gives how many movements had ended before the part that was folded; null if there was nothing new.</summary>
    public int? Fold()
    {
        if (log.Settle() is not { } earliest)
            return null;

        var reports = log.Items;
        checkpoints.RemoveAll(checkpoint => checkpoint.After >= earliest - Foresight.Reach);
        var from = checkpoints.LastOrDefault();
        State = from?.State.Copy() ?? new(area, reports);
        shownUntil = Math.Min(shownUntil, from?.Index ?? 0);
        ended.RemoveRange(from?.Ended ?? 0, ended.Count - (from?.Ended ?? 0));

        var tracker = new CircuitTracker(area, State, new(area, reports, from?.Index ?? 0), ended);
        var (oldest, newest) = (reports[^1].Time - CheckpointsKept, reports[^1].Time - Foresight.Reach);
        Instant DueAfter(Instant last) => Instant.Max(oldest, Instant.Min(last + Far, Instant.Max(last + Close, newest - CloseFor)));
        var due = from is null ? oldest : DueAfter(reports[from.Index].Time);
        for (var i = from?.Index ?? 0; i < reports.Count; i++)
        {
            tracker.Apply(i);

            // The last event before a quiet spell is worth keeping too, so the test is on the one that follows.
            if (i + 1 < reports.Count && reports[i + 1].Time >= due && reports[i].Time < newest)
            {
                checkpoints.Add(new(i + 1, reports[i].Time, ended.Count, State.Copy()));
                due = DueAfter(reports[i + 1].Time);
            }
        }

        ThinOut(oldest, newest - CloseFor);
        return from?.Ended ?? 0;
    }

    private void ThinOut(Instant oldest, Instant closeFrom)
    {
        checkpoints.RemoveRange(0, Math.Max(0, checkpoints.FindLastIndex(checkpoint => checkpoint.After < oldest)));
        for (var i = checkpoints.Count - 2; i > 0; i--)
        {
            if (checkpoints[i + 1].After < closeFrom && checkpoints[i + 1].After - checkpoints[i - 1].After <= Far)
                checkpoints.RemoveAt(i);
        }
    }

    /// <summary>The state before the event with this index; <paramref name="After"/> is the time of the last event in it.</summary>
    private sealed record Checkpoint(int Index, Instant After, int Ended, LineState State);
}
