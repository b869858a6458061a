using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Alerts;

/// <summary>How far a run has got: its last recorded time, and the timetable time that follows. Either may be lacking.</summary>
internal sealed record Progress(Run Run, TimingPoint? Last, TimingPoint? Next)
{
    /// <summary>Null for a cancelled run.</summary>
    public static Progress? Of(Run run)
    {
        TimingPoint? last = null, next = null;
        foreach (var point in run.Points)
        {
            if (point.Actual is null)
                next ??= point;
            else
                (last, next) = (point, null);
        }

        return last is null && next is null ? null : new(run, last, next);
    }

    /// <summary>Never negative: a train that is early may well wait for its time.</summary>
    public Duration Behind => Duration.FromMinutes(Last?.Lateness ?? 0);

    /// <summary>
    /// Records have holes, so a run that lacks its last time does not go on for ever. One that circuits or GPS follow is waited for longer.
    /// </summary>
    public bool IsRunningAt(Instant now) =>
        Last is not null
        && Next is { } next
        && (now < next.Planned + Behind + Duration.FromHours(1) || now < Run.LastSeen?.At + Duration.FromHours(6));
}
