using System.Collections.Concurrent;
using DispatchHub.Core.Events;
using DispatchHub.Core.Tracking;
using DispatchHub.Formats.Events;

namespace DispatchHub.Gateway.Health;

/// <summary>Every device that has been heard or is expected. It watches the links, and adds nothing to the journal.</summary>
/// <param name="patience">How long a device with neither a connection nor heartbeats may be quiet.</param>
internal sealed class DeviceBoard(TimeProvider time, Duration patience)
{
    public static readonly Duration UsualPatience = Duration.FromMinutes(5);

    /// <summary>Three missed heartbeats; also the time that a device has to mend a broken connection.</summary>
    public static readonly Duration Grace = Duration.FromSeconds(15);

    private readonly ConcurrentDictionary<string, Device> devices = new();
    private readonly Instant started = time.GetCurrentInstant();

    // The dictionary's own count takes all of its locks.
    private int listed;

    public Instant Now => time.GetCurrentInstant();

    public Duration Patience => patience;

    /// <summary>Past the limits a device is served as any other, but not listed.</summary>
    public Device this[string name] => Find(name) ?? Add(name);

    public Device? Find(string name) => devices.TryGetValue(name, out var device) ? device : null;

    /// <summary>Only a silent device, since a connection keeps hold of those that it speaks for.</summary>
    public bool Forget(string name) => IsSilent(name) && devices.TryRemove(name, out _) && Interlocked.Decrement(ref listed) >= 0;

    /// <summary>A device that has not been heard at all is silent once it has had its time since the start.</summary>
    public bool IsSilent(string device) => Find(device) is { } known ? !known.IsOnline(Now) : Now - started >= patience;

    /// <summary>The picture without the circuits and signals whose last report came from a silent device: they are unknown.</summary>
    public TrackPicture WithoutSilent(TrackPicture picture)
    {
        var silent = new ConcurrentDictionary<string, bool>();
        var isSilent = IsSilent;
        return new(
            id => picture.Circuit(id) is { } state && !silent.GetOrAdd(state.Report.Device, isSilent) ? state : null,
            id => picture.Signal(id) is { } state && !silent.GetOrAdd(state.Report.Device, isSilent) ? state : null);
    }

    public IReadOnlyList<DeviceHealth> All()
    {
        var now = Now;
        return [.. devices.Select(device => device.Value.Health(now)).OrderBy(health => health.Device, StringComparer.Ordinal)];
    }

    /// <summary>Notes events that have been stored. People's entries make no device, but keep their place in a device's sequence.</summary>
    public void Count(IReadOnlyList<Delivery> deliveries, Source source)
    {
        var now = Now;
        for (var i = 0; i < deliveries.Count; i++)
        {
            if (deliveries[i].Event is { } stored)
                (stored is Entry ? Find(stored.Id.Device) : this[stored.Id.Device])?.Count(stored.Id, now, source);
        }
    }

    private Device Add(string name)
    {
        var device = new Device(name, patience);
        if (name.Length is > 0 and <= Limits.NameLength && listed < Limits.Devices && devices.TryAdd(name, device))
            Interlocked.Increment(ref listed);
        return Find(name) ?? device;
    }
}
