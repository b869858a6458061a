namespace DispatchHub.Server.Display.Streaming;

/// <summary>Wakes one waiter. Rings that come while it is busy count as one.</summary>
internal sealed class Bell
{
    private volatile TaskCompletionSource rung = New();

    public void Ring() => rung.TrySetResult();

    /// <summary>Returns at a ring, or after <paramref name="longest"/>.</summary>
    public async Task WaitAsync(TimeSpan longest, CancellationToken cancellation)
    {
        await rung.Task.WaitAsync(longest, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        rung = New();
    }

    private static TaskCompletionSource New() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
