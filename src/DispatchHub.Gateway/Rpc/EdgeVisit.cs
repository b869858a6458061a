using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Intake;
using DispatchHub.V1;

namespace DispatchHub.Gateway.Rpc;

/// <summary>
/// The centre's side of one call from an edge. Its events may be days old, so only its word shows which devices are alive.
/// </summary>
internal sealed class EdgeVisit(FieldDesk desk, IPass pass, string address) : IDisposable
{
    private LinkState? link;

    /// <summary>One unlisted device must not hold up a whole station: its events are kept with the reason, and are not used.</summary>
    public List<Delivery> SetAsideRefused(List<Delivery> deliveries) =>
        deliveries.ConvertAll(sent => pass.WhyRefused(sent) is { } why ? Delivery.Unreadable(sent.Raw, why) : sent);

    public async Task TakeAsync(Relay relay, IReadOnlyList<Delivery> deliveries, CancellationToken cancellation)
    {
        if (link is null && (relay.Name.Length > Limits.NameLength || !pass.MaySpeakFor(relay.Name)))
            throw new UnauthorizedAccessException("These credentials are not for an edge of this name.");
        link ??= desk.Links.Add($"edge:{relay.Name}", "edge", address);

        await desk.StoreAsync(deliveries, new Source(link.Name, DeviceBoard.Grace, SecondHand: true), cancellation);
        var waiting = long.CreateSaturating(relay.Waiting);
        link.Waiting = () => waiting;
        link.Up();
        foreach (var device in relay.Devices.Where(device => pass.MaySpeakFor(device.Device)))
            desk.Devices[device.Device].Relay(Read(device, link.Name), desk.Now + DeviceBoard.Grace);
    }

    public void Dispose() => link?.Down("The edge is not connected.");

    private static DeviceHealth Read(RelayedDevice device, string link) => new(
        device.Device, link, device.Online, ProtoEvents.TimeOf(device.LastHeardMs))
    {
        BadFrames = long.CreateSaturating(device.BadFrames),
        Timeouts = long.CreateSaturating(device.Timeouts),
        ClockOffsetSeconds = device is { HasClockOffsetMs: true, ClockOffsetMs: > -1L << 48 and < 1L << 48 }
            ? device.ClockOffsetMs / 1000.0
            : null,
        Warning = device.Warning is "" ? null : device.Warning[..Math.Min(device.Warning.Length, 500)],
    };
}
