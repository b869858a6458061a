using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using DispatchHub.Server.Display.Streaming;
using DispatchHub.Server.Display.Views;
using DispatchHub.Server.Ledgers;
using Microsoft.AspNetCore.SignalR;

namespace DispatchHub.Server.Display;

/// <summary>Runs a stage for each day that is being watched, and none while nobody is looking.</summary>
internal sealed class Stages(
    ILedger ledger, SceneReader scenes, IMeterFactory meters, ILogger<Stages> logger, IOutlookSource? outlooks = null)
{
    public const int MostPickedDays = 8;

    private readonly Lock gate = new();
    private readonly List<(LocalDate? Day, Stage Stage, CancellationTokenSource Stop)> running = [];

    private readonly UpDownCounter<int> streams = meters.Create("DispatchHub.Display")
        .CreateUpDownCounter<int>("dispatchhub.display.streams", description: "Open streams of the graph and the desk.");

    /// <summary>With no line, the busiest is watched; with no day, the present.</summary>
    public async IAsyncEnumerable<Frame> WatchAsync(
        string? line, LocalDate? day, Func<LineChannel, Feed> pick, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var (stage, channel, feed) = Join(day, scenes.FindLine(line) ?? throw new HubException(scenes.WhyNoLine(line)), pick);
        try
        {
            await foreach (var frame in feed.WatchAsync(cancellation))
                yield return frame;
        }
        finally
        {
            Leave(stage, channel, feed);
        }
    }

    private (Stage, LineChannel, Feed) Join(LocalDate? day, LineMap map, Func<LineChannel, Feed> pick)
    {
        lock (gate)
        {
            var stage = running.Find(entry => entry.Day == day).Stage ?? Start(day);
            var channel = stage.Lines.GetOrAdd(map.Line.Id, _ => new(map));
            channel.ClearDeskIfUnwatched();
            var feed = pick(channel);
            feed.Viewers++;
            streams.Add(1);
            stage.Wake();
            return (stage, channel, feed);
        }
    }

    private Stage Start(LocalDate? day)
    {
        if (day is not null && running.Count(entry => entry.Day is not null) >= MostPickedDays)
            throw new HubException($"{MostPickedDays} other days are open on screens already. Close one of them.");

        var (stage, stop) = (new Stage(day, ledger, scenes, outlooks, logger), new CancellationTokenSource());
        running.Add((day, stage, stop));
        using (ExecutionContext.SuppressFlow())
            _ = Task.Run(() => stage.RunAsync(stop.Token));
        return stage;
    }

    private void Leave(Stage stage, LineChannel channel, Feed feed)
    {
        lock (gate)
        {
            streams.Add(-1);
            feed.Viewers--;
            if (!channel.IsWatched)
                stage.Lines.TryRemove(channel.Line, out _);
            if (!stage.Lines.IsEmpty)
                return;

            var index = running.FindIndex(entry => entry.Stage == stage);
            _ = running[index].Stop.CancelAsync();
            running.RemoveAt(index);
        }
    }
}
