using DispatchHub.Formats.Events;
using DispatchHub.Formats.Text;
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

    public CancellationToken Revoked => pass.Revoked;

    /// <summary>Why the connection must end, once the last answers are sent.</summary>
    public string? Refusal { get; private set; }

    /// <summary>A device that comes back with nothing to report is known by its client id or user name.</summary>
    public void Recognise(string? name)
    {
        if (name is not null && pass.MaySpeakFor(name))
            Presence.Include(desk.Devices.Find(name));
    }

    /// <summary>
    /// Gives the answers, good until the next call, once every message that may be sent is on disk. Only those stay in the list.
    /// </summary>
    /// <param name="canSayNo">Before MQTT 5 the only refusal is to hang up, so nothing after a refused message is taken.</param>
    public async ValueTask<IReadOnlyList<MqttPacket>> StoreAsync(
        List<MqttPublishPacket> messages, bool canSayNo, CancellationToken cancellation)
    {
        acks.Clear();
        var (taken, allowed) = (0, new List<Delivery>(messages.Count));
        for (var i = 0; i < messages.Count && Refusal is null; i++)
        {
            var (message, device) = (messages[i], EventTopic.DeviceOf(messages[i].Topic));
            var read = Read(message, device);
            if (WhyRefused(device, read) is not { } why)
            {
                allowed.AddRange(read);
                messages[taken++] = message;
                Answer(message, isStored: true);
            }
            else if (canSayNo)
            {
                link.Refused($"A message was refused: {why}");
                Answer(message, isStored: false);
            }
            else
            {
                Refusal = why;
            }
        }
        messages.RemoveRange(taken, messages.Count - taken);

        var deliveries = await pass.ScreenAsync(allowed, cancellation);
        await desk.StoreAsync(deliveries, source, cancellation);
        Presence.IncludeSendersOf(deliveries);
        if (deliveries.Any(delivery => delivery.Event is null))
            desk.CountUnreadable(deliveries, link, EventTopic.DeviceOf(messages[0].Topic));
        return acks;
    }

    public void Dispose()
    {
        Presence.Dispose();
        pass.Dispose();
    }

    private string? WhyRefused(string? device, IReadOnlyList<Delivery> deliveries)
    {
        for (var i = 0; i < deliveries.Count; i++)
        {
            if (pass.WhyRefused(deliveries[i]) is { } why)
                return why;
        }
        return device is null || pass.MaySpeakFor(device) ? null : $"These credentials may not publish on the topic of {device.Quoted()}.";
    }

    private void Answer(MqttPublishPacket message, bool isStored)
    {
        if (message.QualityOfServiceLevel == MqttQualityOfServiceLevel.AtLeastOnce)
        {
            var code = isStored ? MqttPubAckReasonCode.Success : MqttPubAckReasonCode.NotAuthorized;
            acks.Add(new MqttPubAckPacket { PacketIdentifier = message.PacketIdentifier, ReasonCode = code });
        }
        else if (message.QualityOfServiceLevel == MqttQualityOfServiceLevel.ExactlyOnce)
        {
            var code = isStored ? MqttPubRecReasonCode.Success : MqttPubRecReasonCode.NotAuthorized;
            acks.Add(new MqttPubRecPacket { PacketIdentifier = message.PacketIdentifier, ReasonCode = code });
        }
    }

    private IReadOnlyList<Delivery> Read(MqttPublishPacket message, string? device)
    {
        if (device is null)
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
