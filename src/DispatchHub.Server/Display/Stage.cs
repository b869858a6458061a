using System.Collections.Concurrent;
using DispatchHub.Server.Display.Streaming;
using DispatchHub.Server.Ledgers;

namespace DispatchHub.Server.Display;

/// <summary>
/// Keeps the watched lines of one day current: the present, or a day that was picked. The ledger is read once a round for all of them.
/// Track diagrams, desks, other days and quiet neighbours have loops of their own, so that none of them holds up the graph.
/// </summary>
internal sealed partial class Stage(LocalDate? picked, ILedger ledger, SceneReader scenes, IOutlookSource? outlooks, ILogger logger)
{
    // These pace the work and tell no time, so they go by the real clock.
    private static readonly TimeSpan ShortestRound = TimeSpan.FromMilliseconds(15);
    private static readonly TimeSpan PicturePause = TimeSpan.FromMilliseconds(150);
    private static readonly TimeSpan DeskPause = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    private readonly Bell graphsDue = new();
    private readonly Bell picturesDue = new();
    private readonly Bell neighboursDue = new();
    private readonly Bell desksDue = new();
    private volatile Scene? scene;
    private volatile Scene? recent;
    private volatile Diagrams? diagrams;

    public ConcurrentDictionary<string, LineChannel> Lines { get; } = new();

    public void Wake() => graphsDue.Ring();

    /// <summary>Those that listen start first, so that no change falls between the first snapshot and them.</summary>
    public Task RunAsync(CancellationToken stop) => Task.WhenAll(
        picked is null ? KeepUpAsync(PassOnOtherDaysAsync, Heartbeat, stop) : Task.CompletedTask,
        KeepUpAsync(ListenAsync, Heartbeat, stop),
        KeepUpAsync(DrawGraphsAsync, TimeSpan.Zero, stop),
        KeepUpAsync(TakePictureAsync, PicturePause, stop),
        KeepUpAsync(ReadNeighboursAsync, DeskPause, stop),
        KeepUpAsync(SetDesksAsync, DeskPause, stop));

    private async Task ListenAsync(CancellationToken stop)
    {
        await foreach (var _ in ledger.WatchAsync(stop))
        {
            Wake();
            neighboursDue.Ring();
            await Task.Delay(ShortestRound / 3, stop);
        }
    }

    private async Task DrawGraphsAsync(CancellationToken stop)
    {
        await graphsDue.WaitAsync(Heartbeat, stop);
        var round = Task.Delay(ShortestRound, stop);
        var next = await scenes.ReadAsync(picked, recent, stop);
        if (diagrams is null || next.Day != scene?.Day)
            diagrams = new(await scenes.ReadPictureAsync(next, stop));

        var (shown, changes) = (diagrams, new List<SceneChange>());
        foreach (var (_, channel) in Lines)
            channel.Draw(next, shown, changes);
        if (!ReferenceEquals(scene?.Accounts[1], next.Accounts[1]))
            picturesDue.Ring();
        scene = next;
        desksDue.Ring();

        // Even a long round gives up its thread, or the viewers that it has woken could wait behind the next.
        await round.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
    }

    /// <summary>Also with no change in the ledger, since a device falls silent by saying nothing.</summary>
    private async Task TakePictureAsync(CancellationToken stop)
    {
        await picturesDue.WaitAsync(Heartbeat, stop);
        if (scene is not { } shown)
            return;

        var taken = new Diagrams(await scenes.ReadPictureAsync(shown, stop));
        foreach (var (_, channel) in Lines)
            channel.Prepare(taken);
        if (shown.Day == scene.Day)
            diagrams = taken;
        Wake();
    }

    private async Task ReadNeighboursAsync(CancellationToken stop)
    {
        await neighboursDue.WaitAsync(Heartbeat, stop);
        recent = await scenes.ReadAsync(picked, recent: null, stop);
        Wake();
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
