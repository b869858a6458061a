using DispatchHub.Core.Events;

namespace FirmwareSim.Feeding;

/// <summary>
/// A device's own counter and clock. After a reboot it counts from 1, and first reports the state of all that it watches.
/// </summary>
internal sealed class Firmware(string device, Mischief mischief)
{
    private readonly Random dice = Dice.For(mischief.Seed, $"reboots {device}");
    private readonly double driftRate =
        Dice.For(mischief.Seed, $"drift {device}").Between(-1, 1) * mischief.Drift / NodaConstants.SecondsPerDay;
    private readonly Dictionary<(Type Kind, string Id), RailEvent> states = [];
    private Instant? clockSet;
    private long latest;
    private long bootedAt;
    private long shift;

    /// <summary>By how much its clock was ahead at its last event.</summary>
    public Duration ClockError { get; private set; }

    /// <summary>The event as this device would send it, after whatever a reboot makes it say first.</summary>
    public IReadOnlyList<RailEvent> Stamp(RailEvent happened)
    {
        // A repeat of what was sent before the reboot went with the device's memory.
        if (happened.Id.Seq < bootedAt)
            return [];

        clockSet ??= happened.Time;
        ClockError = Duration.FromMilliseconds(Math.Round((happened.Time - clockSet.Value).TotalMilliseconds * driftRate));
        var time = happened.Time + ClockError;
        List<RailEvent> said = [];
        if (happened.Id.Seq > latest)
        {
            latest = happened.Id.Seq;
            if (dice.Chance(mischief.Reboots))
            {
                said.AddRange(states.Values.Select((state, i) => state with { Id = new(device, i + 1, time) }));
                (bootedAt, shift) = (latest, said.Count + 1 - latest);
            }

            if (happened switch { CircuitChanged e => e.Circuit, SignalChanged e => e.Signal, _ => null } is { } watched)
                states[(happened.GetType(), watched)] = happened;
        }

        said.Add(happened with { Id = new(device, happened.Id.Seq + shift, time) });
        return said;
    }
}
