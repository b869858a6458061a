using DispatchHub.Core.Events;
using FirmwareSim.Running;

namespace FirmwareSim.Devices;

/// <summary>An event, and when its device gets it onto the wire.</summary>
internal readonly record struct Message(RailEvent Event, Instant SentAt);

/// <summary>All the devices together: numbers what each reports, in time order, and spoils its delivery if there is noise.</summary>
internal sealed class Field(SimulationOptions options)
{
    private const double LostShare = 0.004;
    private const double RepeatedShare = 0.01;
    private const double OutagesPerMessage = 0.001;

    private readonly Random dice = Dice.For(options.Seed, "links");
    private readonly Dictionary<string, Device> devices = [];
    private readonly PriorityQueue<(string Device, Func<EventId, RailEvent> Make), (double Time, long Order)> happening = new();
    private readonly PriorityQueue<RailEvent, (double Time, long Order)> sending = new();
    private long order;

    public void Report(string device, double time, Func<EventId, RailEvent> make) => happening.Enqueue((device, make), (time, order++));

    /// <summary>Adds all that has been sent by now.</summary>
    public void Collect(double now, List<Message> messages)
    {
        while (happening.TryPeek(out var report, out var when) && when.Time <= now)
        {
            happening.Dequeue();
            if (!devices.TryGetValue(report.Device, out var device))
                devices[report.Device] = device = new Device();
            Send(report.Make(new EventId(report.Device, ++device.Seq, Clock.At(when.Time))), device, when.Time);
        }

        while (sending.TryPeek(out var sent, out var when) && when.Time <= now)
        {
            sending.Dequeue();
            messages.Add(new Message(sent, Clock.At(when.Time)));
        }
    }

    private void Send(RailEvent report, Device device, double time)
    {
        if (options.Noise && report is not Entry)
        {
            if (dice.Chance(LostShare))
                return;
            if (dice.Chance(OutagesPerMessage) && device.SilentUntil < time)
                device.SilentUntil = time + dice.Minutes(1, 20);
            if (dice.Chance(RepeatedShare))
                sending.Enqueue(report, (Math.Max(time, device.SilentUntil) + dice.Between(1, 90), order++));
        }

        sending.Enqueue(report, (Math.Max(time, device.SilentUntil), order++));
    }

    private sealed class Device
    {
        public long Seq { get; set; }

        public double SilentUntil { get; set; }
    }
}
