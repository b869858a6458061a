using System.Buffers;
using System.Threading.Channels;
using DispatchHub.Formats.Events;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Intake;
using DispatchHub.Gateway.Links;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using Message = MQTTnet.MqttApplicationMessageReceivedEventArgs;

namespace DispatchHub.Gateway.Mqtt;

/// <summary>A subscription at the railway's own broker, which keeps each message until we acknowledge it from the disk.</summary>
/// <param name="url"><c>mqtt://</c> or <c>mqtts://</c>.</param>
/// <param name="clientId">Names the session that the broker keeps while we are away.</param>
internal sealed class OutsideBrokerLink(string name, Uri url, string clientId) : Link(name, "mqtt", url.Authority)
{
    private const int MostAtOnce = 256;

    public string Topic { get; init; } = EventTopic.Filter;

    public MqttProtocolVersion Version { get; init; } = MqttProtocolVersion.V311;

    public string? UserName { get; init; }

    public Credentials Credentials { get; init; } = new();

    /// <summary>Null: as for any device that has no connection to us.</summary>
    public Duration? Silence { get; init; }

    public override async Task WorkAsync(FieldDesk desk, LinkState state, CancellationToken stopping)
    {
        var inbox = Channel.CreateBounded<Message>(MostAtOnce);
        using var client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += message =>
        {
            message.AutoAcknowledge = false;
            return inbox.Writer.WriteAsync(message, stopping).AsTask();
        };
        client.DisconnectedAsync += lost =>
        {
            inbox.Writer.TryComplete(new IOException($"The broker's connection was lost. {lost.Exception?.Message}".TrimEnd()));
            return Task.CompletedTask;
        };

        try
        {
            await SubscribeAsync(client, stopping);
            state.Up();
            while (await inbox.Reader.WaitToReadAsync(stopping))
                await TakeAsync(inbox.Reader, desk, state, stopping);
        }
        finally
        {
            inbox.Writer.TryComplete();
        }
    }

    /// <summary>At every connection, since a broker that has restarted may have forgotten us.</summary>
    private async Task SubscribeAsync(IMqttClient client, CancellationToken stopping)
    {
        var secure = url.Scheme == "mqtts";
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(url.IdnHost, url.Port > 0 ? url.Port : secure ? 8883 : 1883)
            .WithTlsOptions(tls => tls.UseTls(secure).WithCertificateValidationHandler(
                server => Credentials.Trusts(server, server.Certificate, server.Chain, server.SslPolicyErrors)))
            .WithProtocolVersion(Version)
            .WithClientId(clientId)
            .WithCleanSession(false)
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(10))
            .WithTimeout(Limits.Handshake);
        if (Version == MqttProtocolVersion.V500)
            options.WithSessionExpiryInterval(uint.MaxValue);
        if (UserName is not null)
            options.WithCredentials(UserName, Credentials.Secret);

        var welcome = await client.ConnectAsync(options.Build(), stopping).WaitAsync(Limits.Handshake, stopping);
        if (welcome.ResultCode != MqttClientConnectResultCode.Success)
            throw new IOException($"The broker refused the connection: {welcome.ResultCode}.");

        var granted = await client.SubscribeAsync(Topic, MqttQualityOfServiceLevel.AtLeastOnce, stopping)
            .WaitAsync(Limits.Handshake, stopping);
        if (granted.Items.Single().ResultCode is not MqttClientSubscribeResultCode.GrantedQoS1 and var refusal)
            throw new IOException($"The broker did not grant {Topic} at QoS 1: {refusal}.");
    }

    private async Task TakeAsync(ChannelReader<Message> inbox, FieldDesk desk, LinkState state, CancellationToken stopping)
    {
        List<Message> messages = [];
        while (messages.Count < MostAtOnce && inbox.TryRead(out var message))
            messages.Add(message);

        // A retained message comes again at each subscription, and says nothing of how its device is now.
        foreach (var group in messages.Select(message => message.ApplicationMessage).GroupBy(message => message.Retain))
        {
            var source = new Source(ToString(), Silence, SecondHand: group.Key);
            await desk.StorePatientlyAsync([.. group.SelectMany(message => Read(message, source, desk, state))], source, state, stopping);
        }
        state.Up();
        foreach (var message in messages)
            await message.AcknowledgeAsync(stopping);
    }

    private static IReadOnlyList<Delivery> Read(MqttApplicationMessage message, Source source, FieldDesk desk, LinkState state)
    {
        // Refusing it would only bring it back, ahead of all the others.
        var deliveries = message.Payload.Length > Limits.MessageBytes
            ? [Delivery.Unreadable(message.Payload.Slice(0, Limits.MessageBytes).ToArray(), $"It is over {Limits.MessageBytes} bytes.")]
            : EventTopic.Read(message.Payload);

        var device = EventTopic.DeviceOf(message.Topic);
        if (deliveries.Count == 0 && device is not null && !source.SecondHand)
            desk.Devices[device].Hear(desk.Now, source);
        desk.CountUnreadable(deliveries, state, device);
        return deliveries;
    }
}
