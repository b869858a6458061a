using System.Net.Sockets;
using System.Text;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;

namespace DispatchHub.Gateway.Tests.Mqtt;

public sealed class BrokerTests
{
    [Theory]
    [InlineData("mqttv31", "1")]
    [InlineData("mqttv311", "1")]
    [InlineData("mqttv311", "2")]
    [InlineData("mqttv5", "1")]
    [InlineData("mqttv5", "2")]
    public async Task What_mosquitto_pub_sees_acknowledged_is_stored(string version, string qos)
    {
        await using var gateway = await new TestGateway().StartAsync();

        var exit = await Mosquitto.PublishAsync(
            gateway.MqttPort, Topic(), $"[{Json(Occupied(1))},{Json(Occupied(2))}]", "-V", version, "-q", qos);

        Assert.Equal(0, exit);
        Assert.Equal([Occupied(1), Occupied(2)], gateway.Disk.Events);
    }

    [Fact]
    public async Task The_ack_waits_for_the_disk()
    {
        await using var gateway = await new TestGateway().StartAsync();
        using var device = await gateway.ConnectAsync();
        gateway.Disk.Stall();

        var acked = device.SendAsync(Json(Occupied(1)));
        await Eventually.True(() => gateway.Disk.Attempts == 1);
        using var other = await gateway.ConnectAsync("S2");
        await other.PingAsync(Cancellation);

        Assert.False(acked.IsCompleted);
        gateway.Disk.Resume();
        await acked;
    }

    [Theory]
    [InlineData(MqttProtocolVersion.V311)]
    [InlineData(MqttProtocolVersion.V500)]
    public async Task A_message_that_cannot_be_stored_ends_the_connection_with_no_ack(MqttProtocolVersion version)
    {
        await using var gateway = await new TestGateway().StartAsync();
        using var device = await gateway.ConnectAsync(more: options => options.WithProtocolVersion(version));
        gateway.Disk.IsFull = true;

        await Assert.ThrowsAnyAsync<MqttCommunicationException>(() => device.SendAsync(Json(Occupied(1))));

        Assert.Contains("The disk is full.", gateway.Link("mqtt")!.Problem);
    }

    [Fact]
    public async Task Messages_sent_without_waiting_are_all_stored_in_order()
    {
        await using var gateway = await new TestGateway().StartAsync();
        var events = Enumerable.Range(1, 500).Select(seq => Occupied(seq)).ToList();
        using var client = new ChildProcess(
            Needs.Program("mosquitto_pub"), ["-h", "127.0.0.1", "-p", $"{gateway.MqttPort}", "-q", "1", "-t", Topic(), "-l"]);

        await client.Input.WriteAsync(string.Join('\n', events.Select(Json)) + '\n');
        client.Input.Close();

        Assert.Equal(0, await client.ExitCode());
        Assert.Equal(events, gateway.Disk.Events);
    }

    [Theory]
    [InlineData("mqttv311")]
    [InlineData("mqttv5")]
    public async Task Large_and_small_messages_in_turn_are_stored_byte_for_byte(string version)
    {
        await using var gateway = await new TestGateway().StartAsync();
        (int First, int Count)[] batches = [(1, 1), (2, 2000), (2002, 3), (2005, 150), (2155, 1), (2156, 700), (2856, 2)];
        var arrays = Array.ConvertAll(batches, batch => Enumerable.Range(batch.First, batch.Count).Select(seq => Json(Occupied(seq))));
        using var client = new ChildProcess(Needs.Program("mosquitto_pub"),
            ["-h", "127.0.0.1", "-p", $"{gateway.MqttPort}", "-V", version, "-q", "1", "-t", Topic(), "-l"]);

        await client.Input.WriteAsync(string.Concat(arrays.Select(array => $"[{string.Join(',', array)}]\n")));
        client.Input.Close();

        Assert.Equal(0, await client.ExitCode());
        Assert.Equal(arrays.SelectMany(array => array), gateway.Disk.Deliveries.Select(sent => Encoding.UTF8.GetString(sent.Raw.Span)));
    }

    [Fact]
    public async Task An_unreadable_or_misaddressed_message_is_kept_with_the_reason_and_acknowledged()
    {
        await using var gateway = await new TestGateway().StartAsync();
        using var device = await gateway.ConnectAsync();

        await device.SendAsync($"[{{\"seq\":1}},{Json(Occupied(2))}]");
        await device.SendAsync(Json(Occupied(3)), "dispatchhub/S1");

        Assert.Equal([Occupied(2)], gateway.Disk.Events);
        Assert.Contains("Publish on dispatchhub/v1/DEVICE/events", gateway.Disk.Unreadable[1].Reason);
        Assert.Equal((1, 2), (gateway.Device()!.BadFrames, gateway.Link("mqtt")!.BadFrames));
    }

    [Fact]
    public async Task A_subscriber_sees_what_has_been_stored()
    {
        await using var gateway = await new TestGateway().StartAsync();
        using IMqttClient watcher = await gateway.ConnectAsync("watcher"), device = await gateway.ConnectAsync();
        string? seen = null;
        watcher.ApplicationMessageReceivedAsync += message => Task.FromResult(seen = message.ApplicationMessage.ConvertPayloadToString());
        await watcher.SubscribeAsync("dispatchhub/#", cancellationToken: Cancellation);

        await device.SendAsync(Json(Occupied(1)));

        await Eventually.True(() => seen == Json(Occupied(1)));
    }

    [Theory]
    [InlineData("10 FF FF FF 7F", "over the limit")]
    [InlineData("10 0C 00 04 4D 51 54 54 04 02 00 00 00 00  32 81 80 80 02", "over the limit of 4194304")]
    [InlineData("10 FF FF FF FF FF", "not an MQTT packet")]
    public async Task A_packet_past_the_limit_is_refused_from_its_header(string bytes, string reason)
    {
        await using var gateway = await new TestGateway().StartAsync();
        using var client = new TcpClient("127.0.0.1", gateway.MqttPort);

        await client.GetStream().WriteAsync(Hex(bytes), Cancellation);
        await client.GetStream().CopyToAsync(Stream.Null, Cancellation);

        Assert.Contains(reason, gateway.Link("mqtt")!.Problem);
    }
}
