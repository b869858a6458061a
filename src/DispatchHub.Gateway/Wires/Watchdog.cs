namespace DispatchHub.Gateway.Wires;

/// <summary>Barks when it has not been fed for the given time, or up to a quarter longer. Feeding costs one write.</summary>
internal sealed class Watchdog : IDisposable
{
    private const int Ticks = 4;

    private readonly ITimer timer;
    private int hungryTicks;

    public Watchdog(TimeProvider time, TimeSpan patience, Action bark) =>
        timer = time.CreateTimer(
            _ =>
            {
                if (Interlocked.Increment(ref hungryTicks) > Ticks)
                    bark();
            },
            null,
            patience / Ticks,
            patience / Ticks);

    public void Feed() => Volatile.Write(ref hungryTicks, 0);

    public void Dispose() => timer.Dispose();
}
