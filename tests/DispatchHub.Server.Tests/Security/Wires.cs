using System.Net;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using DispatchHub.V1;
using Grpc.Core;
using Grpc.Net.Client;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using static DispatchHub.Server.Tests.Security.GuardedHub;

namespace DispatchHub.Server.Tests.Security;

/// <summary>Whom a client says it is, and what it has to show for that.</summary>
internal sealed record Sender(string Name, string? Secret, SslClientAuthenticationOptions? Tls = null);

/// <summary>The ways of sending events, each through its own client library.</summary>
internal static class Wires
{
    public static TheoryData<string> All => ["http", "grpc", "mqtt3", "mqtt5"];

    public static string Event(string device, string fields, int seq = 1) =>
        $$"""{"device":"{{device}}","seq":{{seq}},"time":"2026-05-04T10:00:00+03:00",{{fields.Replace('\'', '"')}}}""";

    public static string Circuit(string device, string id = "A-1", int seq = 1) =>
        Event(device, $"'type':'circuit','id':'{id}','state':'occupied'", seq);

    public static async Task<Sender> AddAsync(this GuardedHub hub, string kind, string name, params string[] flags) =>
        new(name, await hub.RunAsync($"{kind} add {name}", flags));

    public static async Task<HttpStatusCode> StatusOf(this HttpClient client, string path = "/api/v1/devices") =>
        (await client.GetAsync(path, Cancellation)).StatusCode;

    /// <summary>Whether the events were acknowledged.</summary>
    public static async Task<bool> SendAsync(this GuardedHub hub, string wire, Sender sender, params string[] events)
    {
        var array = $"[{string.Join(',', events)}]";
        try
        {
            if (wire is "http")
            {
                var http = hub.Client(sender.Secret, sender.Tls);
                return (await http.PostAsync("/api/v1/events", new StringContent(array), Cancellation)).IsSuccessStatusCode;
            }
            if (wire is "grpc")
            {
                using var call = hub.Call(sender);
                await call.RequestStream.WriteAsync(BatchOf(events), Cancellation);
                return await call.ResponseStream.MoveNext(Cancellation);
            }

            using var client = await hub.ConnectAsync(sender, wire is "mqtt3" ? MqttProtocolVersion.V311 : MqttProtocolVersion.V500);
            return client.IsConnected && await client.PublishAsync(sender.Name, array) is MqttClientPublishReasonCode.Success;
        }
        catch (Exception refusal) when (refusal
            is RpcException { StatusCode: StatusCode.Unauthenticated or StatusCode.PermissionDenied } or MqttCommunicationException)
        {
            return false;
        }
    }

    public static Batch BatchOf(params string[] events) => new() { Events = { events.Select(json => new Event { Json = json }) } };

    public static AsyncDuplexStreamingCall<Batch, V1.Receipt> Call(this GuardedHub hub, Sender sender) =>
        new Intake.IntakeClient(GrpcChannel.ForAddress(hub.GrpcUrl, new() { HttpClient = hub.Client(sender.Secret, sender.Tls) }))
            .Send(cancellationToken: Cancellation);

    /// <summary>Not connected, if it was refused.</summary>
    public static async Task<IMqttClient> ConnectAsync(
        this GuardedHub hub, Sender sender, MqttProtocolVersion version = MqttProtocolVersion.V500)
    {
        var options = new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", hub.Mqtt.Port).WithProtocolVersion(version)
            .WithCredentials(sender.Name, sender.Secret).WithNoKeepAlive();
        if (sender.Tls is { } tls)
        {
            options.WithTlsOptions(secure => secure.UseTls().WithTrustChain(tls.CertificateChainPolicy!.CustomTrustStore)
                .WithRevocationMode(tls.CertificateChainPolicy.RevocationMode)
                .WithClientCertificates(tls.ClientCertificates?.Cast<X509Certificate2>() ?? []));
        }

        var client = new MqttClientFactory().CreateMqttClient();
        await client.ConnectAsync(options.Build(), Cancellation);
        return client;
    }

    public static async Task<MqttClientPublishReasonCode> PublishAsync(this IMqttClient client, string device, string payload) =>
        (await client.PublishStringAsync($"dispatchhub/v1/{device}/events", payload, MqttQualityOfServiceLevel.AtLeastOnce, false, Cancellation))
            .ReasonCode;
}
