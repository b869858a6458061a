namespace DispatchHub.Gateway.Tests.Mqtt;

public sealed class OutsideBrokerTests : IDisposable
{
    private readonly Mosquitto broker = new();

    [Fact]
    public async Task After_the_broker_restarts_the_hub_subscribes_again_and_the_outage_was_shown()
    {
        await broker.StartAsync();
        await using var gateway = await SubscribedAsync();

        broker.Stop();
        await Eventually.True(() => gateway.Link() is { Up: false, Problem: not null });
        await broker.StartAsync();
        await Eventually.True(() => gateway.Link()!.Up);
        await Mosquitto.PublishAsync(broker.Port, Topic(), Json(Occupied(1)));

        await Eventually.True(() => gateway.Disk.Events.Contains(Occupied(1)));
        Assert.InRange(gateway.Link()!.Outages, 1, long.MaxValue);
    }

    [Theory]
    [InlineData("3.1.1")]
    [InlineData("5")]
    public async Task The_broker_keeps_what_the_hub_had_not_stored_and_what_came_while_it_was_away(string version)
    {
        await broker.StartAsync();
        await using var gateway = await SubscribedAsync($""", "version": "{version}" """);
        gateway.Disk.IsFull = true;
        await Mosquitto.PublishAsync(broker.Port, Topic(), Json(Occupied(1)));
        await Eventually.True(() => gateway.Disk.Attempts > 0);
        await gateway.StopAsync();
        await Mosquitto.PublishAsync(broker.Port, Topic(), Json(Occupied(2)));
        Assert.DoesNotContain("Received PUBACK", broker.Log);

        gateway.Disk.IsFull = false;
        await gateway.StartAsync();

        await Eventually.True(() => broker.Log.Split("Received PUBACK").Length > 2);
        Assert.Equal([Occupied(1), Occupied(2)], gateway.Disk.Events);
    }

    [Fact]
    public async Task An_empty_array_is_a_heartbeat()
    {
        await broker.StartAsync();
        await using var gateway = await SubscribedAsync();

        await Mosquitto.PublishAsync(broker.Port, Topic(), "[]");

        await Eventually.True(() => gateway.Device() is { Online: true });
        Assert.Equal(0, gateway.Disk.Attempts);
    }

    [Fact]
    public async Task TLS_needs_the_railway_s_CA_and_the_broker_its_password()
    {
        using Authority authority = new(), stranger = new();
        using var folder = new ScratchFolder();
        using (var passwords = new ChildProcess(Needs.Program("mosquitto_passwd"), ["-b", "-c", folder["passwords"], "hub", "right"]))
            await passwords.ExitCode();
        await broker.StartAsync($"certfile {authority.CertificateFile}\nkeyfile {authority.KeyFile}\npassword_file {folder["passwords"]}");
        string[] links = [Link("sound", authority, "right"), Link("ca", stranger, "right"), Link("password", authority, "wr0ng")];

        await using var gateway = await new TestGateway($$"""{ "links": [{{string.Join(',', links)}}] }""").StartAsync();

        await Eventually.True(() => gateway.Link("sound") is { Up: true } && gateway.Link("ca")?.Problem?.Contains("certificate") is true);
        await Eventually.True(() => gateway.Link("password")?.Problem == "The broker refused the connection: NotAuthorized.");

        string Link(string name, Authority trusted, string password) => $$"""
            { "name": "{{name}}", "type": "mqtt", "url": "mqtts://127.0.0.1:{{broker.Port}}", "ca": "{{trusted.CaFile}}",
              "username": "hub", "password": "{{password}}" }
            """;
    }

    public void Dispose() => broker.Dispose();

    private async Task<TestGateway> SubscribedAsync(string more = "")
    {
        var gateway = await TestGateway.WithLinkAsync($""" "type": "mqtt", "url": "mqtt://127.0.0.1:{broker.Port}" {more}""");
        await Eventually.True(() => gateway.Link() is { Up: true });
        return gateway;
    }
}
