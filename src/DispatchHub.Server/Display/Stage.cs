using System.Collections.Concurrent;
using System.Diagnostics;
using DispatchHub.Core.Tracking;
using DispatchHub.Server.Display.Streaming;
using DispatchHub.Server.Ledgers;

namespace DispatchHub.Server.Display;

/// <summary>
/// Keeps the watched lines of one day current: the present, or a day that was picked. The ledger is read once a round for all of them.
/// Desks and other days have loops of their own, so that neither a forecast nor a closed day holds up the graph.
/// </summary>
internal sealed partial class Stage(LocalDate? picked, ILedger ledger, SceneReader scenes, IOutlookSource? outlooks, ILogger logger)
{
    // These pace the work and tell no time, so they go by the real clock.
    private static readonly TimeSpan GraphPause = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan PicturePause = TimeSpan.FromMilliseconds(150);
    private static readonly TimeSpan DeskPause = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    private readonly Bell graphsDue = new();
    private readonly Bell desksDue = new();
    private volatile Scene? scene;
    private TrackPicture? picture;
    private long pictureTaken;

    public ConcurrentDictionary<string, LineChannel> Lines { get; } = new();

    public void Wake() => graphsDue.Ring();

    /// <summary>Those that listen start first, so that no change falls between the first snapshot and them.</summary>
    public Task RunAsync(CancellationToken stop) => Task.WhenAll(
        picked is null ? KeepUpAsync(PassOnOtherDaysAsync, Heartbeat, stop) : Task.CompletedTask,
        KeepUpAsync(ListenAsync, Heartbeat, stop),
        KeepUpAsync(DrawGraphsAsync, GraphPause, stop),
        KeepUpAsync(SetDesksAsync, DeskPause, stop));

    private async Task ListenAsync(CancellationToken stop)
    {
        await foreach (var _ in ledger.WatchAsync(stop))
        {
            Wake();
            await Task.Delay(GraphPause / 2, stop);
        }
    }

    private async Task DrawGraphsAsync(CancellationToken stop)
    {
        await graphsDue.WaitAsync(Heartbeat, stop);
        var next = await scenes.ReadAsync(picked, stop);
        // The track diagram need not move as fast as the graph. A round that keeps the old picture asks for another.
        if (picture is null || next.Day != scene?.Day || Stopwatch.GetElapsedTime(pictureTaken) >= PicturePause)
            (picture, pictureTaken) = (await scenes.ReadPictureAsync(next, stop), Stopwatch.GetTimestamp());
        else
            Wake();

        foreach (var (_, channel) in Lines)
            channel.Draw(next, picture);
        scene = next;
        desksDue.Ring();
    }

    private async Task SetDesksAsync(CancellationToken stop)
    {
        await desksDue.WaitAsync(Timeout.InfiniteTimeSpan, stop);
        var watched = Lines.Select(line => line.Value).Where(channel => channel.Desk.Viewers > 0);
        if (!watched.Any())
            return;

        var desk = await Desk.OfAsync(scene!, outlooks, scenes.SilentIn(scene!), stop);
        foreach (var channel in watched)
            channel.Set(desk);
    }

    private async Task PassOnOtherDaysAsync(CancellationToken stop)
    {
        await foreach (var change in ledger.WatchAsync(stop))
        {
            // The pause lets the graph move first, if this change has made another day the latest.
            await Task.Delay(DeskPause, stop);
            foreach (var date in change.Dates.Order().Where(date => scene?.Shows(date) != true))
            {
                var account = await ledger.AccountAsync(date, stop);
                foreach (var (_, channel) in Lines.Where(_ => scene?.Shows(date) != true))
                    channel.PassOn(account);
            }
        }
    }

    /// <summary>While a step keeps failing, screens get no heartbeat, and say that they are stale.</summary>
    private async Task KeepUpAsync(Func<CancellationToken, Task> step, TimeSpan pause, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            var rest = pause;
            try
            {
                await step(stop);
            }
            catch (Exception) when (stop.IsCancellationRequested)
            {
                return;
            }
            catch (Exception failure)
            {
                LogFailure(logger, failure);
                rest = Heartbeat;
            }

            await Task.Delay(rest, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    [LoggerMessage(LogLevel.Error, "The display could not be brought up to date. Trying again.")]
    private static partial void LogFailure(ILogger logger, Exception failure);
}
