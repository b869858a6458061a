using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Wires;
using MQTTnet.Adapter;
using MQTTnet.Formatter;
using MQTTnet.Packets;
using MQTTnet.Protocol;

namespace DispatchHub.Gateway.Mqtt;

/// <summary>
/// One client, as MQTTnet's server sees it. The server gets every packet but PUBLISH, which it would take one at a time, with a
/// disk write each. Here all the messages that have come share one write to the disk, and their acks one write to the socket.
/// </summary>
internal sealed class BrokerConnection(Stream stream, EndPoint? peer, Action hangUp, MqttBroker broker, LinkState link, TimeProvider time)
    : IMqttChannelAdapter
{
    private readonly PacketStream packets = new(stream);
    private readonly List<MqttPublishPacket> messages = [];
    private MqttConnectPacket? greeting;
    private Watchdog? keepAlive;
    private CancellationTokenRegistration revocation;
    private int subscriptions;

    public Publisher? Publisher { get; private set; }

    public EndPoint? RemoteEndPoint => peer;

    public EndPoint LocalEndPoint => broker.Address;

    public X509Certificate2? ClientCertificate => (stream as SslStream)?.RemoteCertificate as X509Certificate2;

    public bool IsSecureConnection => stream is SslStream;

    public MqttPacketFormatterAdapter PacketFormatterAdapter => packets.Formatter;

    // MQTTnet's byte counts are shown nowhere, so they are not kept.
    long IMqttChannelAdapter.BytesReceived => 0;

    long IMqttChannelAdapter.BytesSent => 0;

    public void Admit(Publisher publisher, string sessionName)
    {
        (Publisher, greeting!.ClientId, packets.LargestPacket) = (publisher, sessionName, Limits.MessageBytes);
        revocation = publisher.Revoked.Register(hangUp);
    }

    /// <summary>Gives the client an id: with none, the server would blame that, whatever the real reason for refusing it.</summary>
    public void TurnAway() => greeting!.ClientId = "refused";

    /// <summary>Null ends the connection. So a message that cannot be stored gets no ack, and its sender knows to send it again.</summary>
    public async Task<MqttPacket?> ReceivePacketAsync(CancellationToken cancellationToken)
    {
        try
        {
            while (await packets.WaitAsync(cancellationToken))
            {
                keepAlive?.Feed();
                if (Publisher is null || packets.Peek() is not MqttPublishPacket)
                    return await ForServerAsync(packets.Take(), cancellationToken);

                while (packets.Peek() is MqttPublishPacket)
                    messages.Add((MqttPublishPacket)packets.Take());
                var canSayNo = packets.Formatter.ProtocolVersion == MqttProtocolVersion.V500;
                await packets.WriteAsync(await Publisher.StoreAsync(messages, canSayNo, cancellationToken), cancellationToken);
                if (broker.HasSubscribers)
                    await broker.ForwardAsync(messages);
                messages.Clear();
                if (Publisher.Refusal is { } why)
                    throw new UnauthorizedAccessException(why);
            }
        }
        catch (Exception problem) when (problem is not (OperationCanceledException or ObjectDisposedException))
        {
            await RefuseAsync(problem, cancellationToken);
        }
        return null;
    }

    public async Task SendPacketAsync(MqttPacket packet, CancellationToken cancellationToken)
    {
        if (packet is MqttConnAckPacket welcome)
            (welcome.MaximumPacketSize, welcome.TopicAliasMaximum) = (Limits.MessageBytes, 0);
        await packets.WriteAsync([packet], cancellationToken);
    }

    public Task ConnectAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task DisconnectAsync(CancellationToken cancellationToken) => stream.DisposeAsync().AsTask();

    public void ResetStatistics()
    {
    }

    public void Dispose()
    {
        if (subscriptions > 0)
            broker.CountSubscribers(-1);
        revocation.Dispose();
        keepAlive?.Dispose();
        Publisher?.Dispose();
        packets.Dispose();
    }

    private async ValueTask<MqttPacket> ForServerAsync(MqttPacket packet, CancellationToken cancellation)
    {
        switch (packet)
        {
            case MqttConnectPacket connect when Publisher is null:
                // The server does not see the messages, so it would think a busy client idle.
                if (connect.KeepAlivePeriod > 0)
                    keepAlive = new Watchdog(time, TimeSpan.FromSeconds(connect.KeepAlivePeriod * 1.5), hangUp);

                // A session or a will would outlive the connection whose credentials made it.
                (connect.KeepAlivePeriod, connect.CleanSession, connect.WillFlag) = (0, true, false);
                greeting = connect;
                break;
            case MqttSubscribePacket { TopicFilters.Count: > 0 and var count }:
                if (subscriptions + count > Limits.Subscriptions)
                    throw new InvalidDataException($"A connection may subscribe to at most {Limits.Subscriptions} topics.");
                broker.CountSubscribers(subscriptions == 0 ? +1 : 0);
                subscriptions += count;
                break;
            case MqttPingReqPacket:
                Publisher?.Presence.Heartbeat();
                break;
            case MqttDisconnectPacket:
                Publisher?.Presence.Goodbye();
                break;
        }

        // The server queues its answers with no limit, so a client that does not read them is not read either.
        await packets.WriteAsync([], cancellation);
        return packet;
    }

    private async Task RefuseAsync(Exception problem, CancellationToken cancellation)
    {
        if (problem.InnerException is SocketException)
            return;
        link.Refused($"The connection from {(peer as IPEndPoint)?.Address} was closed: {problem.Message}");
        if (packets.Formatter.ProtocolVersion != MqttProtocolVersion.V500 || Publisher is null)
            return;

        var reason = problem switch
        {
            PacketTooLargeException => MqttDisconnectReasonCode.PacketTooLarge,
            IOException => MqttDisconnectReasonCode.ServerBusy,
            _ => MqttDisconnectReasonCode.ProtocolError,
        };
        await SendPacketAsync(new MqttDisconnectPacket { ReasonCode = reason }, cancellation);
    }
}
