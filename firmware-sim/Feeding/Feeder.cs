using DispatchHub.Core.Events;
using FirmwareSim.Links;

namespace FirmwareSim.Feeding;

/// <param name="Link">Each device's way to the hub; null for one that has no wire of this kind.</param>
internal sealed record FeedOptions(Func<string, Firmware, ILink?> Link)
{
    /// <summary>How far the simulation may have got by now. By default, flat out.</summary>
    public Func<Instant> Clock { get; init; } = () => Instant.MaxValue;

    /// <summary>The most events in one message.</summary>
    public int Batch { get; init; } = 200;

    public Mischief Mischief { get; init; } = new();

    /// <summary>Called by several devices at once.</summary>
    public Action<IReadOnlyList<RailEvent>> Acknowledged { get; init; } = _ => { };

    public Action<string> Trouble { get; init; } = _ => { };

    public Action<Outcome> Simulated { get; init; } = _ => { };
}

/// <summary>Plays a simulation to a hub, each device over a link of its own.</summary>
internal sealed class Feeder(Simulation simulation, FeedOptions options)
{
    private static readonly Duration Stride = Duration.FromMinutes(30);
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    private readonly Dictionary<string, (Firmware Firmware, Outbox? Outbox)> devices = [];
    private readonly List<Task> sending = [];

    /// <summary>Ends when the simulation is over and the hub has acknowledged everything.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            await PlayAsync(stop);
            foreach (var (_, outbox) in devices.Values)
                outbox?.Writer.Complete();
        }
        catch (Exception)
        {
            await stop.CancelAsync();
            throw;
        }
        finally
        {
            // If a device was refused, this is what the caller hears of, and not the cancellation that followed.
            await Task.WhenAll(sending);
        }
    }

    private async Task PlayAsync(CancellationTokenSource stop)
    {
        while (!simulation.IsOver)
        {
            stop.Token.ThrowIfCancellationRequested();
            var before = simulation.Now;
            var outcome = simulation.Advance(Instant.Min(options.Clock(), before + Stride));
            options.Simulated(outcome);
            foreach (var happened in outcome.Events)
            {
                if (DeviceOf(happened.Id.Device, stop) is not (var firmware, { } outbox))
                    continue;
                foreach (var stamped in firmware.Stamp(happened))
                    await outbox.Writer.WriteAsync(stamped, stop.Token);
            }

            if (simulation.Now == before)
                await Task.Delay(Poll, stop.Token);
        }
    }

    private (Firmware, Outbox?) DeviceOf(string name, CancellationTokenSource stop)
    {
        if (devices.TryGetValue(name, out var known))
            return known;

        var firmware = new Firmware(name, options.Mischief);
        var outbox = options.Link(name, firmware) is { } link ? new Outbox(name, link, options) : null;
        if (outbox is not null)
            sending.Add(Task.Run(() => SendAsync(outbox, stop)));
        return devices[name] = (firmware, outbox);
    }

    private static async Task SendAsync(Outbox outbox, CancellationTokenSource stop)
    {
        try
        {
            await outbox.RunAsync(stop.Token);
        }
        catch (Exception)
        {
            await stop.CancelAsync();
            throw;
        }
    }
}
