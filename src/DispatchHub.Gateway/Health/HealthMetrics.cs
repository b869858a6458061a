using System.Diagnostics.Metrics;

namespace DispatchHub.Gateway.Health;

/// <summary>The boards as metrics, read when they are collected and at no cost to the links.</summary>
internal static class HealthMetrics
{
    public static void Publish(IMeterFactory meters, DeviceBoard devices, LinkBoard links)
    {
        var meter = meters.Create("DispatchHub.Gateway");

        Gauge("device.online", "1 unless the device is silent.", Devices(device => device.Online ? 1 : 0));
        Gauge("device.quiet_seconds", "Time since it was last heard.", Devices(device => (devices.Now - device.LastHeard)?.TotalSeconds));
        Gauge("device.clock_offset_seconds", "How far its clock is ahead.", Devices(device => device.ClockOffsetSeconds));
        Gauge("device.missing_events", "Gaps in its sequence.", Devices(device => device.Missing));
        Counter("device.events", "Events received, repeats included.", Devices(device => device.Events));
        Counter("device.bad_frames", "Frames, sentences and events that could not be read.", Devices(device => device.BadFrames));
        Counter("device.timeouts", "Polls that got no answer.", Devices(device => device.Timeouts));
        Counter("device.clock_faults", "Events dated in the future.", Devices(device => device.ClockFaults));

        Gauge("link.up", "1 while the link works.", Links(link => link.Up ? 1 : 0));
        Gauge("link.connections", "Open connections to a listener.", Links(link => link.Connections));
        Gauge("link.waiting_events", "Events that an edge or an export has yet to pass on.", Links(link => link.Waiting));
        Counter("link.outages", "Times that the link went down.", Links(link => link.Outages));
        Counter("link.bad_frames", "Frames, sentences and events that could not be read.", Links(link => link.BadFrames));

        void Gauge(string name, string help, Func<IEnumerable<Measurement<double>>> read) =>
            meter.CreateObservableGauge($"dispatchhub.{name}", read, description: help);

        void Counter(string name, string help, Func<IEnumerable<Measurement<double>>> read) =>
            meter.CreateObservableCounter($"dispatchhub.{name}", read, description: help);

        Func<IEnumerable<Measurement<double>>> Devices(Func<DeviceHealth, double?> value) =>
            () => Measure("device", devices.All().Select(device => (device.Device, value(device))));

        Func<IEnumerable<Measurement<double>>> Links(Func<LinkHealth, double?> value) =>
            () => Measure("link", links.All().Select(link => (link.Link, value(link))));
    }

    private static IEnumerable<Measurement<double>> Measure(string tag, IEnumerable<(string Name, double? Value)> readings) =>
        from reading in readings
        where reading.Value is not null
        select new Measurement<double>(reading.Value!.Value, new KeyValuePair<string, object?>(tag, reading.Name));
}
