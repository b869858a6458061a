using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Intake;
using DispatchHub.Gateway.Wires;
using Microsoft.Extensions.Hosting;
using MQTTnet;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Packets;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace DispatchHub.Gateway.Mqtt;

/// <summary>The embedded broker: MQTTnet's server behind a listener of our own. It listens from the moment that it is made.</summary>
internal sealed class MqttBroker : BackgroundService
{
    private readonly Doorway doorway = new();
    private readonly TcpDoor door;
    private readonly MqttServer server;
    private readonly FieldDesk desk;
    private readonly IGate gate;
    private readonly LinkState link;
    private int subscribers;

    public MqttBroker(IPEndPoint address, FieldDesk desk, IGate gate)
    {
        (this.desk, this.gate, door) = (desk, gate, new TcpDoor(address));
        Address = door.Address;
        link = desk.Links.Add("mqtt", "broker", Address.ToString());

        var options =
            new MqttServerOptionsBuilder().WithDefaultCommunicationTimeout(Limits.Handshake).WithMaxPendingMessagesPerClient(1000);
        server = new MqttServer(options.Build(), [doorway], MqttNetNullLogger.Instance);
        server.ValidatingConnectionAsync += AdmitAsync;
        server.InterceptingSubscriptionAsync += ScreenSubscription;
    }

    public IPEndPoint Address { get; }

    public bool HasSubscribers => Volatile.Read(ref subscribers) > 0;

    public void CountSubscribers(int change) => Interlocked.Add(ref subscribers, change);

    /// <summary>Shows stored messages to whoever is watching. Nothing is retained: the journal is the record.</summary>
    public async Task ForwardAsync(IEnumerable<MqttPublishPacket> messages)
    {
        foreach (var message in messages.Where(message => EventTopic.DeviceOf(message.Topic) is not null))
        {
            var copy = new MqttApplicationMessage { Topic = message.Topic, Payload = message.Payload };
            await server.InjectApplicationMessage(new InjectedMqttApplicationMessage(copy));
        }
    }

    public override void Dispose()
    {
        base.Dispose();
        server.Dispose();
        door.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await server.StartAsync();
        await door.ServeAsync(link, Limits.Connections, stream => ServeAsync(stream, stoppingToken), stoppingToken);
        await server.StopAsync();
    }

    private static Task ScreenSubscription(InterceptingSubscriptionEventArgs request)
    {
        request.ProcessSubscription = request.SessionItems[nameof(IPass)] is IPass { MaySubscribe: true };
        request.TopicFilter.QualityOfServiceLevel = MqttQualityOfServiceLevel.AtMostOnce;
        request.Response.ReasonCode = request.ProcessSubscription
            ? MqttSubscribeReasonCode.GrantedQoS0
            : MqttSubscribeReasonCode.NotAuthorized;
        return Task.CompletedTask;
    }

    private async Task ServeAsync(NetworkStream network, CancellationToken stopping)
    {
        var peer = network.Socket.RemoteEndPoint;
        await using var closing = stopping.Register(network.Socket.Dispose);
        await using Stream stream = gate.Tls is null ? network : new SslStream(network);
        if (stream is SslStream secure)
            await secure.AuthenticateAsServerAsync(gate.Tls!, stopping).WaitAsync(Limits.Handshake, stopping);

        using var connection = new BrokerConnection(stream, peer, network.Socket.Dispose, this, link, desk.Time);
        await doorway.ClientHandler!(connection);
    }

    private async Task AdmitAsync(ValidatingConnectionEventArgs request)
    {
        var connection = (BrokerConnection)request.ChannelAdapter;
        var caller = new Caller
        {
            Address = (connection.RemoteEndPoint as IPEndPoint)?.Address,
            Certificate = connection.ClientCertificate,
            UserName = request.UserName,
            Password = request.Password,
        };
        if (request.ClientId?.Length > Limits.NameLength)
        {
            request.ReasonCode = MqttConnectReasonCode.ClientIdentifierNotValid;
            return;
        }
        if (await gate.AdmitAsync(caller, CancellationToken.None) is not { } pass)
        {
            link.Refused($"A client at {caller.Address} was refused for its credentials.");
            request.ReasonCode = MqttConnectReasonCode.NotAuthorized;
            connection.TurnAway();
            return;
        }

        var name = request.ClientId;
        if (string.IsNullOrEmpty(name))
            request.AssignedClientIdentifier = name = $"anonymous-{Guid.NewGuid():N}";

        var publisher = new Publisher(pass, new Source($"mqtt:{name}"), desk, link);
        publisher.Recognise(name);
        publisher.Recognise(request.UserName);
        request.SessionItems[nameof(IPass)] = pass;

        // A client id ends any other connection that has it, so each user's ids are kept apart from the others'.
        connection.Admit(publisher, sessionName: $"{caller.Certificate?.Thumbprint}/{request.UserName}/{name}");
    }

    /// <summary>Where MQTTnet's server leaves its handler for new connections.</summary>
    private sealed class Doorway : IMqttServerAdapter
    {
        public Func<IMqttChannelAdapter, Task>? ClientHandler { get; set; }

        public Task StartAsync(MqttServerOptions options, IMqttNetLogger logger) => Task.CompletedTask;

        public Task StopAsync() => Task.CompletedTask;

        public void Dispose() => ClientHandler = null;
    }
}
