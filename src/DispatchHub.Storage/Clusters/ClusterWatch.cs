using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;

namespace DispatchHub.Storage.Clusters;

/// <summary>Runs the follower, and asks once a second whether the log has a leader and this hub keeps up with it.</summary>
internal sealed partial class ClusterWatch(ClusterLog log, Follower follower, ILogger<ClusterWatch> logger) : IAsyncDisposable
{
    private const string CatchingUp = "This hub is catching up with the log.";
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan MostLag = TimeSpan.FromSeconds(10);

    private readonly TaskCompletionSource caughtUp = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource stopping = new();
    private readonly Meter meter = new("DispatchHub.Cluster");
    private Task running = Task.CompletedTask;

    /// <summary>Why this hub should not be used just now; null when all is well.</summary>
    public string? Fault { get; private set; } = CatchingUp;

    /// <summary>Completes when the hub first has all that the log had.</summary>
    public Task CaughtUp => caughtUp.Task;

    public void Start()
    {
        meter.CreateObservableGauge("dispatchhub.cluster.ready", () => Fault is null ? 1 : 0, description: "0 while away or behind.");
        meter.CreateObservableGauge("dispatchhub.cluster.position", () => follower.Position, description: "The last message taken.");
        meter.CreateObservableGauge("dispatchhub.cluster.behind", () => follower.Behind, description: "Messages not taken yet.");
        running = Task.WhenAll(follower.RunAsync(stopping.Token), WatchAsync(stopping.Token));
    }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stopping.Dispose();
        meter.Dispose();
    }

    private async Task WatchAsync(CancellationToken cancellation)
    {
        await follower.FirstTry.WaitAsync(cancellation);
        for (; ; await Task.Delay(Round, cancellation))
        {
            try
            {
                await KeepUpAsync(cancellation);
                if (Fault is not null)
                    LogInStep(log.Address, follower.Position);
                Fault = null;
                caughtUp.TrySetResult();
            }
            catch (Exception failure) when (!cancellation.IsCancellationRequested)
            {
                if (Fault != failure.Message)
                    LogAway(failure.Message);
                Fault = failure.Message;
            }
        }
    }

    private async Task KeepUpAsync(CancellationToken cancellation)
    {
        var read = follower.Position;
        var end = await log.EndAsync(cancellation);
        if (end < read)
            throw log.Calls.NotTheSameLog();

        var reaching = follower.ReachAsync(end, cancellation);
        while (await Task.WhenAny(reaching, Task.Delay(MostLag, cancellation)) != reaching && !cancellation.IsCancellationRequested)
        {
            Fault = follower.Fault ?? CatchingUp;
            LogBehind(follower.Position, end, Fault);
        }

        await reaching;
        if (Fault is not null && follower.Fault is { } unread)
            throw new IOException(unread);
    }

    [LoggerMessage(LogLevel.Information, "In step with {Address}, at position {Position}")]
    private partial void LogInStep(ClusterAddress address, long position);

    [LoggerMessage(LogLevel.Error, "This hub is not ready, and will keep trying. {Fault}")]
    private partial void LogAway(string fault);

    [LoggerMessage(LogLevel.Warning, "At position {Position} of {End}. {Fault}")]
    private partial void LogBehind(long position, long end, string fault);
}
