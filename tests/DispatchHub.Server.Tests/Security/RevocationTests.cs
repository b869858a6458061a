using System.Net;
using DispatchHub.Storage.Credentials;
using Grpc.Core;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.Extensions.Time.Testing;
using static DispatchHub.Server.Tests.Security.GuardedHub;

namespace DispatchHub.Server.Tests.Security;

public sealed class RevocationTests
{
    [Fact]
    public async Task Removing_a_device_ends_its_connections_and_leaves_the_others()
    {
        await using var hub = await StartAsync();
        var (device, other) = (await hub.AddAsync("device", "S1"), await hub.AddAsync("device", "S2"));
        using MQTTnet.IMqttClient client = await hub.ConnectAsync(device), bystander = await hub.ConnectAsync(other);
        using var call = hub.Call(device);
        await call.RequestStream.WriteAsync(Wires.BatchOf(), Cancellation);
        Assert.True(await call.ResponseStream.MoveNext(Cancellation) && client.IsConnected);

        await hub.RunAsync("device remove S1");

        Assert.False(await hub.SendAsync("http", device, Wires.Circuit("S1")));
        await Eventually.True(() => !client.IsConnected);
        await Assert.ThrowsAsync<RpcException>(
            () => call.ResponseStream.MoveNext(Cancellation).WaitAsync(Eventually.Patience, Cancellation));
        Assert.Equal(MQTTnet.MqttClientPublishReasonCode.Success, await bystander.PublishAsync("S2", Wires.Circuit("S2")));
    }

    [Theory]
    [InlineData(HttpTransportType.WebSockets)]
    [InlineData(HttpTransportType.ServerSentEvents)]
    [InlineData(HttpTransportType.LongPolling)]
    public async Task Replacing_a_token_ends_its_SignalR_connection(HttpTransportType transport)
    {
        await using var hub = await StartAsync();
        var token = await hub.RunAsync("token add wall");
        await using var connection = new HubConnectionBuilder()
            .WithUrl(new Uri(hub.Url, "/hubs/graph"), transport, http => http.AccessTokenProvider = () => Task.FromResult<string?>(token))
            .Build();
        await connection.StartAsync(Cancellation);

        var renewed = await hub.RunAsync("token add wall --replace");

        await Eventually.True(() => connection.State is HubConnectionState.Disconnected);
        Assert.Equal(HttpStatusCode.Unauthorized, await hub.Client(token).StatusOf());
        Assert.Equal(HttpStatusCode.OK, await hub.Client(renewed).StatusOf());
    }

    [Fact]
    public async Task A_token_ends_after_its_days()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var hub = await StartAsync(clock);
        var client = hub.Client(await hub.RunAsync("token add visitor --days 1"));
        Assert.Equal(HttpStatusCode.OK, await client.StatusOf());

        clock.AdjustTime(clock.GetUtcNow().AddHours(25));

        Assert.Equal(HttpStatusCode.Unauthorized, await client.StatusOf());
    }

    [Fact]
    public async Task Credentials_that_become_unreadable_stay_as_they_were_and_stop_the_next_start()
    {
        await using var hub = await StartAsync();
        var client = hub.Client(await hub.RunAsync("token add wall"));
        Assert.Equal(HttpStatusCode.OK, await client.StatusOf());

        await File.WriteAllTextAsync(Path.Combine(hub.DataFolder, CredentialFile.Name), new string('x', 5000), Cancellation);

        Assert.Equal(HttpStatusCode.OK, await client.StatusOf());
        Assert.Equal(HttpStatusCode.Unauthorized, await hub.Client().StatusOf());
        Assert.Contains("restore it", (await Assert.ThrowsAsync<IOException>(hub.RestartAsync)).Message, StringComparison.Ordinal);
    }
}
