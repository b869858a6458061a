using DispatchHub.Core.Alerts;
using DispatchHub.Core.Runs;

namespace DispatchHub.Server.Display.Views;

/// <summary>A train that is on the line now. This is apart from its run, which would otherwise be sent again at every fix.</summary>
/// <param name="Km">Where it was last known to be, at <paramref name="At"/>.</param>
/// <param name="Towards">The km of its next station, unless it is standing at one.</param>
internal sealed record RunningView(int Late, double Km, Instant At, double? Towards)
{
    /// <summary>Null unless the run has begun its passage and not ended it.</summary>
    public static RunningView? Of(LineMap map, Progress progress)
    {
        if (progress is not { Last: { Actual: { } actual } last, Next: { } next } || !map.Joins(last.Station, next.Station))
            return null;

        var towards = last.Side == Sides.Departure ? map.KmOf(next.Station) : null;
        return towards is not null && progress.Run.LastSeen is { } seen && seen.Line == map.Line.Id && seen.At > actual.At
            ? new(last.Lateness ?? 0, Math.Round(seen.Km, 2), seen.At, towards)
            : new(last.Lateness ?? 0, map.KmOf(last.Station)!.Value, actual.At, towards);
    }
}
