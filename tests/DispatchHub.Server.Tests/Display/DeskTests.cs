using System.Text.Json.Nodes;
using DispatchHub.Core.Events;

namespace DispatchHub.Server.Tests.Display;

public sealed class DeskTests
{
    [Fact]
    public async Task A_loss_waits_in_the_queue_until_it_has_a_cause()
    {
        await using var line = await ShortLine.StartAsync();
        await line.Departs("2001", "A", "10:04");
        await using var desk = await Viewer.OpenAsync(line.Hub.Url, "WatchDesk", "main", "");

        var question = Assert.Single(Items(await desk.NextAsync(), "questions"))!;
        await line.Hub.PostAsync(new CauseGiven(line.IdAt("10:20"), "2001", "A", "A", [new("wagon.brake-pressure")]));
        var after = await desk.NextAsync(item => item["questions"] is not null);

        Assert.Equal(
            ("2001", 4, "at Ash"), ((string)question["train"]!, (int)question["minutes"]!, (string)question["place"]!["english"]!));
        Assert.Empty(Items(after, "questions"));
        Assert.Equal("В", (string)Assert.Single(Items(after, "incidents"))!["letter"]!);
    }

    [Fact]
    public async Task A_device_that_falls_silent_raises_an_alert_and_its_circuits_become_unknown()
    {
        await using var line = await ShortLine.StartAsync();
        await line.Hub.PostAsync(new CircuitChanged(line.IdAt("10:29"), "B2", Occupied: true));
        await using var graph = await Viewer.OpenAsync(line.Hub.Url, "Watch", "main");
        await using var desk = await Viewer.OpenAsync(line.Hub.Url, "WatchDesk", "main", "");
        Assert.Equal("??o?", (string)(await graph.NextAsync())["track"]!["circuits"]!);

        line.Clock.Advance(TimeSpan.FromMinutes(6));

        Assert.Equal("????", (string)(await graph.NextAsync(item => item["track"] is not null))["track"]!["circuits"]!);
        var alerts = Items(await desk.NextAsync(item => (int?)item["alerts"]?["count"] > 0), "alerts");
        Assert.Equal("Device post is silent", (string)Assert.Single(alerts)!["text"]!["english"]!);
    }

    [Fact]
    public async Task Playback_knows_only_what_had_happened_by_then()
    {
        await using var line = await ShortLine.StartAsync();
        await line.Departs("2001", "A", "10:04");
        await line.Arrives("2001", "B", "10:17");

        var past = await line.Hub.GetJsonAsync("/api/v1/playback?line=main&at=2026-05-04T07:10:00Z");

        var calls = Viewer.Run(past["graph"]!, "2026-05-04/2001")!["calls"]!;
        Assert.NotNull(calls[0]!["departure"]);
        Assert.Null(calls[1]!["arrival"]);
        Assert.Equal(4, (int)past["graph"]!["running"]!["2026-05-04/2001"]!["late"]!);
    }

    [Theory]
    [InlineData("line=nowhere&at=2026-05-04T07:10:00Z", 404)]
    [InlineData("line=main&at=yesterday", 400)]
    [InlineData("line=main", 400)]
    public async Task Playback_refuses_a_wrong_line_or_time(string query, int status)
    {
        await using var line = await ShortLine.StartAsync();

        using var response = await line.Hub.Http.GetAsync($"/api/v1/playback?{query}", TestContext.Current.CancellationToken);

        Assert.Equal((status, "application/problem+json"), ((int)response.StatusCode, response.Content.Headers.ContentType?.MediaType));
    }

    private static JsonArray Items(JsonNode item, string list) => item[list]!["items"]!.AsArray();
}
