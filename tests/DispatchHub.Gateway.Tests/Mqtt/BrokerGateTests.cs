using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace DispatchHub.Gateway.Tests.Mqtt;

public sealed class BrokerGateTests
{
    [Fact]
    public async Task Over_TLS_only_the_right_password_gets_in()
    {
        using var authority = new Authority();
        await using var gateway = await new TestGateway(gate: new TestGate(authority)).StartAsync();
        string[] asS1 = ["--cafile", authority.CaFile, "-u", "S1", "-P"];

        Assert.NotEqual(0, await Mosquitto.PublishAsync(gateway.MqttPort, Topic(), Json(Occupied(1)), [.. asS1, "wrong"]));
        Assert.Equal(0, await Mosquitto.PublishAsync(gateway.MqttPort, Topic(), Json(Occupied(2)), [.. asS1, TestGate.Secret]));

        Assert.Equal([Occupied(2)], gateway.Disk.Events);
    }

    [Fact]
    public async Task A_device_can_neither_speak_for_another_nor_read_it()
    {
        await using var gateway = await new TestGateway(gate: new TestGate()).StartAsync();
        using var device = await gateway.ConnectAsync(
            more: options => options.WithCredentials("S1", TestGate.Secret).WithProtocolVersion(MqttProtocolVersion.V500));

        var asAnother =
            await device.PublishStringAsync(Topic(), Json(Occupied(1, "S2")), MqttQualityOfServiceLevel.AtLeastOnce, false, Cancellation);
        var onItsTopic = await device.PublishStringAsync(Topic("S2"), "[]", MqttQualityOfServiceLevel.AtLeastOnce, false, Cancellation);
        var granted = await device.SubscribeAsync("#", cancellationToken: Cancellation);

        Assert.Equal(MqttClientPublishReasonCode.NotAuthorized, asAnother.ReasonCode);
        Assert.Equal(MqttClientPublishReasonCode.NotAuthorized, onItsTopic.ReasonCode);
        Assert.Empty(gateway.Disk.Events);
        Assert.Null(gateway.Device("S2"));
        Assert.Equal(MqttClientSubscribeResultCode.NotAuthorized, granted.Items.Single().ResultCode);
    }

    [Fact]
    public async Task A_client_id_ends_the_same_user_s_old_connection_and_nobody_else_s()
    {
        await using var gateway = await new TestGateway().StartAsync();
        using var other = await gateway.ConnectAsync(more: options => options.WithCredentials("other", "x"));
        using var old = await gateway.ConnectAsync(more: options => options.WithCredentials("S1", "x"));

        using var again = await gateway.ConnectAsync(more: options => options.WithCredentials("S1", "x"));

        await Eventually.True(() => !old.IsConnected);
        await other.PingAsync(Cancellation);
        Assert.True(other.IsConnected);
    }
}
