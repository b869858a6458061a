using System.Security.Cryptography.X509Certificates;
using DispatchHub.Core.Events;
using MQTTnet;
using MQTTnet.Protocol;

namespace FirmwareSim.Links;

internal sealed class MqttLink(string device, HubAddress hub) : ILink
{
    private IMqttClient? client;

    public async Task<int> SendAsync(IReadOnlyList<RailEvent> events, CancellationToken cancellation)
    {
        if (client is null)
        {
            client = new MqttClientFactory().CreateMqttClient();
            var code = (await client.ConnectAsync(Options(), cancellation)).ResultCode;
            if (code is MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized)
                throw new RefusedException($"The broker did not let {device} in: {code}.");
        }

        var message = new MqttApplicationMessageBuilder()
            .WithTopic($"dispatchhub/v1/{device}/events")
            .WithQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce)
            .WithPayload(Payloads.Json(events))
            .Build();
        var result = await client.PublishAsync(message, cancellation);
        return result.IsSuccess ? events.Count
            : result.ReasonCode is MqttClientPublishReasonCode.NotAuthorized ? throw new RefusedException($"{device} may not publish that.")
            : throw new IOException($"The broker answered {result.ReasonCode}.");
    }

    public void Drop()
    {
        client?.Dispose();
        client = null;
    }

    public void Dispose() => Drop();

    private MqttClientOptions Options()
    {
        var options = new MqttClientOptionsBuilder().WithTcpServer(hub.Host, hub.Port).WithClientId(device);
        if (hub.SecretOf(device) is { } secret)
            options.WithCredentials(device, secret);
        if (hub.Tls)
        {
            options.WithTlsOptions(tls =>
            {
                tls.UseTls().WithTargetHost(hub.Host).WithRevocationMode(X509RevocationMode.NoCheck);
                if (hub.Authorities is not null)
                    tls.WithTrustChain(hub.Authorities);
                if (hub.Certificate is not null)
                    tls.WithClientCertificates([hub.Certificate]);
            });
        }

        return options.Build();
    }
}
