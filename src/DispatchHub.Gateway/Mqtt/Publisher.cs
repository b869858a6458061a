using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Intake;
using MQTTnet.Packets;
using MQTTnet.Protocol;

namespace DispatchHub.Gateway.Mqtt;

/// <summary>Stores what one admitted client publishes, and makes the acknowledgements.</summary>
internal sealed class Publisher(IPass pass, Source source, FieldDesk desk, LinkState link) : IDisposable
{
    private readonly List<MqttPacket> acks = [];

    public Presence Presence { get; } = new(desk.Devices, source);

    /// <summary>A device that comes back with nothing to report is known by its client id or user name.</summary>
    public void Recognise(string? name)
    {
        if (name is not null && pass.MaySpeakFor(name))
            Presence.Include(desk.Devices.Find(name));
    }

    /// <summary>Gives the acknowledgements, good until the next call, once every message is on disk.</summary>
    public async ValueTask<IReadOnlyList<MqttPacket>> StoreAsync(List<MqttPublishPacket> messages, CancellationToken cancellation)
    {
        var deliveries = await pass.ScreenAsync(messages is [var only] ? Read(only) : [.. messages.SelectMany(Read)], cancellation);
        await desk.StoreAsync(deliveries, source, cancellation);
        Presence.IncludeSendersOf(deliveries);
        if (deliveries.Any(delivery => delivery.Event is null))
            desk.CountUnreadable(deliveries, link, EventTopic.DeviceOf(messages[0].Topic) is { } device && pass.MaySpeakFor(device) ? device : null);

        acks.Clear();
        foreach (var message in messages)
        {
            if (message.QualityOfServiceLevel == MqttQualityOfServiceLevel.AtLeastOnce)
                acks.Add(new MqttPubAckPacket { PacketIdentifier = message.PacketIdentifier });
            else if (message.QualityOfServiceLevel == MqttQualityOfServiceLevel.ExactlyOnce)
                acks.Add(new MqttPubRecPacket { PacketIdentifier = message.PacketIdentifier });
        }
        return acks;
    }

    public void Dispose() => Presence.Dispose();

    private IReadOnlyList<Delivery> Read(MqttPublishPacket message)
    {
        if (EventTopic.DeviceOf(message.Topic) is not { } device)
            return [EventTopic.Misaddressed(message.Topic, message.Payload)];

        var deliveries = EventTopic.Read(message.Payload);
        if (deliveries.Count == 0 && pass.MaySpeakFor(device))
        {
            Presence.Include(desk.Devices[device]);
            Presence.Heartbeat();
        }
        return deliveries;
    }
}
