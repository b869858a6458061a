using DispatchHub.Core.Accounts;
using DispatchHub.Server.Display.Streaming;
using DispatchHub.Server.Display.Views;

namespace DispatchHub.Server.Display;

/// <summary>The two streams of one line that is being watched.</summary>
internal sealed class LineChannel(LineMap first)
{
    /// <summary>An entry bears on eight dates at most.</summary>
    private const int OtherDaysKept = 8;

    private readonly OrderedDictionary<LocalDate, Content> otherDays = [];
    private volatile LineMap map = first;
    private LineSheet? sheet;

    public string Line => map.Line.Id;

    public Feed Graph { get; } = new();

    public Feed Desk { get; private set; } = new();

    public bool IsWatched => Graph.Viewers + Desk.Viewers > 0;

    /// <param name="changes">From the earlier scenes to this one, as far as other lines have needed them.</param>
    public void Draw(Scene scene, Diagrams diagrams, List<SceneChange> changes)
    {
        // A version of the railway that lacks the line leaves it as it was last known.
        map = LineMap.Of(scene.Railway, Line) ?? map;
        var current = sheet?.Suits(map, scene) == true ? sheet : new(map);
        sheet = null;
        if (changes.Find(known => ReferenceEquals(known.Before, current.Drawn)) is not { } change)
            changes.Add(change = new(current.Drawn, scene));
        if (change.Before is null)
            Graph.Reset(current.Draw(change, diagrams));
        else
            Graph.Update(current.Draw(change, diagrams));

        // Only now: after a failure halfway, the next round starts afresh.
        sheet = current;
    }

    /// <summary>Spares <see cref="Draw"/> the work, so that the graph is not held up by it.</summary>
    public void Prepare(Diagrams diagrams) => diagrams.Of(map);

    /// <summary>Sends an item even if nothing has changed: that is how a screen knows that its picture is current.</summary>
    public void Set(Desk desk)
    {
        var feed = Desk;
        if (feed.IsBlank)
            feed.Reset(desk.For(map));
        else
            feed.Update(desk.For(map), always: true);
    }

    /// <summary>A desk that nobody watches is not kept current, so its next viewer must not be shown the old one.</summary>
    public void ClearDeskIfUnwatched() => Desk = Desk.Viewers == 0 ? new() : Desk;

    /// <summary>Sends the runs that changed on a day that is not shown. The first time, that is all the recorded ones.</summary>
    public void PassOn(DayAccount account)
    {
        otherDays.Remove(account.Date, out var known);
        known ??= Content.None;
        var recorded = account.Runs.Where(run => run.HasActualTime || run.History.Count > 0 || known.Runs.ContainsKey(run.Id));
        var gone = known.Runs.Keys.Aggregate(Content.None, (content, id) => content.With(id, null));
        var change = recorded.Aggregate(gone, (content, run) => content.With(run.Id, LineSheet.Encode(map, run))).NewTo(known);
        Graph.PassOn(change);

        otherDays.Add(account.Date, known.Then(change));
        if (otherDays.Count > OtherDaysKept)
            otherDays.RemoveAt(0);
    }
}
