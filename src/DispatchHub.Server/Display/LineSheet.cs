using DispatchHub.Core.Accounts;
using DispatchHub.Core.Alerts;
using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking;
using DispatchHub.Server.Display.Streaming;
using DispatchHub.Server.Display.Views;

namespace DispatchHub.Server.Display;

/// <summary>One line's graph over one day and its neighbours. It encodes only what may have changed since it last drew.</summary>
internal sealed class LineSheet(LineMap map)
{
    private readonly Dictionary<RunId, (Progress Progress, RunningView View)> underWay = [];
    private readonly HashSet<RunId> onTheLine = [];
    private Scene? drawn;
    private TrackPicture? pictured;

    public bool Suits(LineMap other, Scene scene) => other == map && scene.Day == drawn?.Day;

    /// <summary>The first call gives everything.</summary>
    public Content Draw(Scene scene, TrackPicture picture)
    {
        var content = drawn is null ? Content.None.With("layout", LayoutView.Of(map, scene)) : Content.None;
        var conditionsChanged = drawn is null;
        foreach (var (i, account) in scene.Accounts.Index())
        {
            var before = drawn?.Accounts[i];
            foreach (var (id, run) in Changes(before, account))
                content = Note(content, id, run);
            conditionsChanged |= !ReferenceEquals(before?.Conditions, account.Conditions)
                || !ReferenceEquals(before.Unnumbered, account.Unnumbered);
        }

        drawn = scene;
        var running = underWay.Where(run => run.Value.Progress.IsRunningAt(scene.Now))
            .ToDictionary(run => run.Key.ToString(), run => run.Value.View);
        content = conditionsChanged ? content.With("conditions", ConditionsView.Of(map, scene)) : content;
        content = ReferenceEquals(picture, pictured) ? content : content.With("track", TrackView.Of(map, pictured = picture));
        return content.With("running", running);
    }

    /// <summary>Null for a run that is not on the line.</summary>
    public static byte[]? Encode(LineMap map, Run? run) =>
        run is not null && map.PassageOf(run.Calls) is { } passage ? Wire.Encode(RunView.Of(map, run, passage)) : null;

    private Content Note(Content content, RunId id, Run? run)
    {
        var encoded = Encode(map, run);
        if (encoded is not null)
            onTheLine.Add(id);
        else if (!onTheLine.Remove(id))
            return content;

        if (encoded is not null && Progress.Of(run!) is { } progress && RunningView.Of(map, progress) is { } view)
            underWay[id] = (progress, view);
        else
            underWay.Remove(id);
        return content.With(id, encoded);
    }

    /// <summary>An unchanged run is the same object, and nearly always in the same place. One that is gone comes as null.</summary>
    private static IEnumerable<(RunId Id, Run? Run)> Changes(DayAccount? before, DayAccount after)
    {
        if (ReferenceEquals(before, after))
            yield break;

        var old = before?.Runs ?? [];
        var moved = old.Count > after.Runs.Count;
        for (var i = 0; i < after.Runs.Count; i++)
        {
            var run = after.Runs[i];
            if (i < old.Count && ReferenceEquals(old[i], run))
                continue;
            moved |= i < old.Count && old[i].Id != run.Id;
            yield return (run.Id, run);
        }

        foreach (var gone in moved ? old.Select(run => run.Id).Except(after.Runs.Select(run => run.Id)) : [])
            yield return (gone, null);
    }
}
