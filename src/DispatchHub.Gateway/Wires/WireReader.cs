namespace DispatchHub.Gateway.Wires;

/// <summary>Reads with a time limit. A late read stays pending, as serial ports lose bytes or hang when one is cancelled.</summary>
internal sealed class WireReader(Stream stream, TimeProvider time)
{
    private readonly byte[] buffer = new byte[4096];
    private Task<int>? pending;

    /// <summary>Some bytes, good until the next read; none if none came in time.</summary>
    public async Task<ReadOnlyMemory<byte>> TryReadAsync(TimeSpan patience, CancellationToken cancellation)
    {
        pending ??= stream.ReadAsync(buffer, CancellationToken.None).AsTask();
        await ((Task)pending.WaitAsync(patience, time, cancellation)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        if (!pending.IsCompleted)
            return default;

        var count = await pending;
        pending = null;
        return count > 0 ? buffer.AsMemory(0, count) : throw new EndOfStreamException("The other end closed the line.");
    }

    /// <summary>An unplugged port may claim to be open for ever, so silence counts as a failure.</summary>
    public async Task<ReadOnlyMemory<byte>> ReadAsync(TimeSpan silence, CancellationToken cancellation) =>
        await TryReadAsync(silence, cancellation) is { IsEmpty: false } bytes
            ? bytes
            : throw new IOException($"Nothing has come for {silence.TotalSeconds} s.");
}
