namespace DispatchHub.Gateway.Tests.Edge;

public sealed class UplinkTests
{
    [Fact]
    public async Task An_edge_shows_its_backlog_keeps_it_over_a_restart_and_then_forwards_it_all()
    {
        await using var centre = await new TestGateway().StartAsync();
        using var line = new BreakableLine(centre.GrpcPort);
        line.Cut();
        await using var edge = await EdgeAsync($""" "centre": "http://127.0.0.1:{line.Port}" """);
        var events = Enumerable.Range(1, 3000).Select(seq => Occupied(seq)).ToList();
        using (var device = await edge.ConnectAsync())
            await device.SendAsync($"[{string.Join(',', events.Select(Json))},\"scrap\"]");

        await edge.StopAsync();
        await edge.StartAsync();
        await Eventually.True(() => edge.Link("centre") is { Up: false, Waiting: 3001, Problem: not null });
        line.Mend();

        await Eventually.True(() => edge.Link("centre") is { Up: true, Waiting: 0 });
        Assert.Equal(events, centre.Disk.Events.Distinct());
        Assert.Equal("\"scrap\""u8, centre.Disk.Unreadable[0].Raw.Span);
        Assert.True(centre.Link("edge:station") is { Up: true, Waiting: 0 });
    }

    [Fact]
    public async Task The_centre_knows_a_station_s_devices_by_the_edge_s_word_and_shows_when_that_is_lost()
    {
        await using var centre = await new TestGateway().StartAsync();
        await using var edge = await EdgeAsync($""" "centre": "http://127.0.0.1:{centre.GrpcPort}" """);
        using var device = await edge.ConnectAsync();

        await device.SendAsync("[]");
        await Eventually.True(() => centre.Device() is { Online: true, Link: "edge:station" });
        await edge.StopAsync();

        await Eventually.True(() => centre.Link("edge:station") is { Up: false });
        Assert.False(centre.Devices["S1"].IsOnline(centre.Devices.Now + Gateway.Health.DeviceBoard.Grace));
        Assert.Empty(centre.Disk.Events);
    }

    [Theory]
    [InlineData(TestGate.Secret, true, null)]
    [InlineData("wr0ng", true, "dispatchhub device add station")]
    [InlineData(TestGate.Secret, false, "certificate is not trusted")]
    public async Task The_uplink_needs_its_token_and_the_railway_s_CA(string token, bool rightCa, string? problem)
    {
        using Authority authority = new(), stranger = new();
        await using var centre = await new TestGateway(gate: new TestGate(authority)).StartAsync();

        var ca = (rightCa ? authority : stranger).CaFile;
        await using var edge = await EdgeAsync($""" "centre": "https://127.0.0.1:{centre.GrpcPort}", "token": "{token}", "ca": "{ca}" """);

        await Eventually.True(
            () => edge.Link("centre") is { } link && (problem is null ? link.Up : link.Problem?.Contains(problem) is true));
        Assert.Equal(problem is null, centre.Link("edge:station") is not null);
    }

    [Theory]
    [InlineData("https://localhost", "another host name")]
    [InlineData("https://127.0.0.1", "Give its root authority")]
    [InlineData("http://127.0.0.1", "write https://")]
    public async Task An_edge_says_why_it_cannot_reach_a_centre_under_TLS(string address, string problem)
    {
        using var authority = new Authority();
        await using var centre = await new TestGateway(gate: new TestGate(authority)).StartAsync();

        await using var edge = await EdgeAsync($""" "centre": "{address}:{centre.GrpcPort}", "token": "{TestGate.Secret}" """);

        await Eventually.True(() => edge.Link("centre")?.Problem?.Contains(problem) is true);
    }

    [Fact]
    public async Task An_edge_shows_that_the_centre_has_set_its_events_aside()
    {
        using var authority = new Authority();
        await using var centre = await new TestGateway(gate: new TestGate(authority)).StartAsync();
        await using var edge = await EdgeAsync(
            $""" "centre": "https://127.0.0.1:{centre.GrpcPort}", "token": "{TestGate.Secret}", "ca": "{authority.CaFile}" """);
        using var device = await edge.ConnectAsync();

        await device.SendAsync(Json(Occupied(1, device: "S2")));

        await Eventually.True(() => edge.Link("centre") is { Up: true, Waiting: 0, Problem: { } why } && why.Contains("Not its own"));
    }

    private static Task<TestGateway> EdgeAsync(string settings) =>
        new TestGateway($$"""{ "edge": { "name": "station", {{settings}} } }""").StartAsync();
}
