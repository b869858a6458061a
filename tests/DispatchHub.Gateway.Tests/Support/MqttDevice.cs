using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace DispatchHub.Gateway.Tests.Support;

internal static class MqttDevice
{
    public static async Task<IMqttClient> ConnectAsync(
        this TestGateway gateway, string id = "S1", Action<MqttClientOptionsBuilder>? more = null)
    {
        var options = new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", gateway.MqttPort).WithClientId(id)
            .WithProtocolVersion(MqttProtocolVersion.V500).WithNoKeepAlive().WithTimeout(Eventually.Patience);
        more?.Invoke(options);
        var client = new MqttClientFactory().CreateMqttClient();
        await client.ConnectAsync(options.Build(), Cancellation);
        return client;
    }

    public static Task SendAsync(this IMqttClient client, string payload, string? topic = null) =>
        client.PublishStringAsync(topic ?? Topic(), payload, MqttQualityOfServiceLevel.AtLeastOnce, cancellationToken: Cancellation);
}
