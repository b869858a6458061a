using DispatchHub.Formats.Events;

namespace DispatchHub.Gateway.Health;

/// <summary>Keeps the devices of one live connection online, however seldom they have a change to report.</summary>
internal sealed class Presence(DeviceBoard board, Source source) : IDisposable
{
    private readonly HashSet<Device> devices = [];
    private Duration afterwards = DeviceBoard.Grace;

    public void Include(Device? device)
    {
        if (device is not null && devices.Count < Limits.Devices && devices.Add(device))
            device.Connect(board.Now, source);
    }

    public void IncludeSendersOf(IReadOnlyList<Delivery> deliveries)
    {
        for (var i = 0; i < deliveries.Count; i++)
        {
            if (deliveries[i].Event is { } sent)
                Include(board.Find(sent.Id.Device));
        }
    }

    public void Heartbeat()
    {
        foreach (var device in devices)
            device.Hear(board.Now, source);
    }

    /// <summary>A device that says goodbye may be one that connects for each message, and gets the usual time to come back.</summary>
    public void Goodbye() => afterwards = board.Patience;

    public void Dispose()
    {
        foreach (var device in devices)
            device.Disconnect(board.Now + afterwards);
        devices.Clear();
    }
}
