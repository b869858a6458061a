using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Health;

namespace DispatchHub.Gateway.Intake;

/// <summary>All that a link needs of the hub or edge around it: somewhere to store events, the health boards, and the time.</summary>
internal sealed class FieldDesk(IEventSink sink, DeviceBoard devices, LinkBoard links, TimeProvider time)
{
    public DeviceBoard Devices => devices;

    public LinkBoard Links => links;

    public TimeProvider Time => time;

    public Instant Now => time.GetCurrentInstant();

    /// <summary>Completes once the deliveries are on disk, and throws <see cref="IOException"/> if they are not.</summary>
    public async ValueTask StoreAsync(IReadOnlyList<Delivery> deliveries, Source source, CancellationToken cancellation)
    {
        if (deliveries.Count == 0)
            return;
        await sink.StoreAsync(deliveries, source.Link, cancellation);
        devices.Count(deliveries, source);
    }

    /// <summary>For events that no device will send again: holds them until the disk takes them.</summary>
    public async Task StorePatientlyAsync(IReadOnlyList<Delivery> deliveries, Source source, LinkState link, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                await StoreAsync(deliveries, source, cancellation);
                return;
            }
            catch (IOException problem)
            {
                link.Down(problem.Message);
                await Task.Delay(TimeSpan.FromSeconds(1), time, cancellation);
            }
        }
    }

    /// <summary>Charges what could not be read to the link, and to the device that it seems to be from.</summary>
    public void CountUnreadable(IReadOnlyList<Delivery> deliveries, LinkState link, string? device)
    {
        for (var i = 0; i < deliveries.Count; i++)
        {
            if (deliveries[i].Event is null)
                CountBadFrame(link, device);
        }
    }

    public void CountBadFrame(LinkState link, string? device)
    {
        link.CountBadFrame();
        if (device is not null)
            devices.Find(device)?.CountBadFrame();
    }
}
