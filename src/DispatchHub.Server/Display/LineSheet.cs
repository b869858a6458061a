using DispatchHub.Core.Alerts;
using DispatchHub.Core.Runs;
using DispatchHub.Server.Display.Streaming;
using DispatchHub.Server.Display.Views;

namespace DispatchHub.Server.Display;

/// <summary>One line's graph over one day and its neighbours. It encodes only what may have changed since it last drew.</summary>
internal sealed class LineSheet(LineMap map)
{
    private readonly Dictionary<RunId, UnderWay> underWay = [];
    private readonly HashSet<RunId> onTheLine = [];
    private Diagrams? pictured;
    private bool conditionsAreDue;

    public Scene? Drawn { get; private set; }

    public bool Suits(LineMap other, Scene scene) => other == map && scene.Day == Drawn?.Day;

    /// <summary>
    /// The first call gives everything. After it, times and losses go at once. The rest waits for them or for the next diagram, or a
    /// busy line would cost every viewer a frame in every round.
    /// </summary>
    /// <param name="change">From the scene that was last drawn.</param>
    public Content Draw(SceneChange change, Diagrams diagrams)
    {
        var content = Drawn is null ? Content.None.With("layout", LayoutView.Of(map, change.After)) : Content.None;
        foreach (var (id, run, hasOnlyMoved) in change.Runs)
        {
            if (!hasOnlyMoved)
                content = Note(content, id, run);
            else if (underWay.TryGetValue(id, out var train))
                underWay[id] = train with { Progress = train.Progress with { Run = run! } };
        }

        Drawn = change.After;
        conditionsAreDue |= !change.HasSameConditions;
        if (!ReferenceEquals(diagrams, pictured))
        {
            content = content.WithEncoded("track", (pictured = diagrams).Of(map));
            content = conditionsAreDue ? content.With("conditions", ConditionsView.Of(map, Drawn)) : content;
            conditionsAreDue = false;
        }

        return content.IsEmpty ? content : content.With("running", underWay.Values
            .Where(train => train.Progress.IsRunningAt(Drawn.Now))
            .ToDictionary(train => train.Key, train => RunningView.Of(map, train.Progress)));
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

        if (encoded is not null && Progress.Of(run!) is { } progress && RunningView.Of(map, progress) is not null)
            underWay[id] = new(id.ToString(), progress);
        else
            underWay.Remove(id);
        return content.With(id, encoded);
    }

    private readonly record struct UnderWay(string Key, Progress Progress);
}
