using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using DispatchHub.Core.Events;
using DispatchHub.Server.Tests.Support;
using DispatchHub.Testing.Peers;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Time.Testing;
using static DispatchHub.Server.Tests.Field.FieldScene;

namespace DispatchHub.Server.Tests.Field;

public sealed partial class InfluxExportTests : IDisposable
{
    private readonly FieldScene scene = new();

    [GeneratedRegex("""_measurement == "(\w+)" and \(?r._field == "(\w+)""")]
    private static partial Regex Asked { get; }

    [Fact]
    public async Task An_outage_shows_and_tracking_goes_on_and_all_1000_fixes_arrive_after_a_restart()
    {
        using var database = new VictoriaMetrics();
        await database.StartAsync();
        await using var hub = await StartAsync($""" "url": "http://127.0.0.1:{database.Port}" """);
        var fixes = Enumerable.Range(0, 1000).Select(Fix).ToList();
        await hub.PostAsync(fixes[..350]);
        await CaughtUpAsync(hub);

        await database.StopAsync();
        await hub.PostAsync([.. fixes[350..650], Departure(3)]);
        await LinkIsAsync(hub, "influx", up: false);
        Assert.Equal(301, (int?)(await HealthAsync(hub, "link", "influx"))["waiting"]);
        Assert.Contains("10:03:00", await hub.GetAsync("/api/v1/runs.csv?date=2026-05-04"));

        await database.StartAsync();
        await hub.PostAsync(fixes[650..]);
        await hub.RestartAsync();
        await CaughtUpAsync(hub);

        await Eventually.True(async () => (await database.PointsAsync("position_lat")).Count == 1000);
        var points = await database.PointsAsync("position_lat");
        Assert.Equal(fixes.Select(fix => fix.Time.ToUnixTimeMilliseconds()), points.Select(point => point.Time));
        Assert.Equal([(Ten.ToUnixTimeMilliseconds(), 3)], await database.PointsAsync("""lateness_minutes{train="2001",station="A"}"""));
    }

    [Fact]
    public async Task Everything_that_the_dashboard_asks_for_is_exported_and_odd_names_stay_names()
    {
        using var database = new VictoriaMetrics();
        await database.StartAsync();
        var clock = new FakeTimeProvider((Ten + Duration.FromMinutes(5)).ToDateTimeOffset());
        await using var hub = await StartAsync($""" "url": "http://127.0.0.1:{database.Port}" """, clock);
        await hub.PostAsync(Fix(1), Departure(3), new CircuitChanged(new("S1", 2, Ten), "1П, a=b \"c\"\\", Occupied: true));

        var panels =
            JsonNode.Parse(File.ReadAllText(Repository.PathTo("deploy/grafana/dashboards/dispatchhub.json")))!["panels"]!.AsArray();
        foreach (var asked in panels.Select(panel => Asked.Match((string)panel!["targets"]![0]!["query"]!)))
        {
            await Eventually.True(
                async () =>
                {
                    clock.Advance(TimeSpan.FromSeconds(10));
                    return await database.PointsAsync($"{asked.Groups[1]}_{asked.Groups[2]}") is not [];
                },
                asked.Value);
        }
        Assert.Single(await database.PointsAsync("""occupancy_occupied{circuit="1П, a=b \"c\"/"}"""));
    }

    [Fact]
    public async Task The_token_goes_over_TLS_and_points_that_can_never_be_taken_block_nothing()
    {
        // VictoriaMetrics never answers as InfluxDB does for points beyond its retention.
        using var authority = new Authority();
        var (port, builder) = (Loopback.FreePort(), WebApplication.CreateEmptyBuilder(new()));
        builder.WebHost.UseKestrel(
            kestrel => kestrel.Listen(IPAddress.Loopback, port, listener => listener.UseHttps(authority.ServerCertificate())));
        await using var database = builder.Build();
        database.Run(context =>
        {
            context.Response.StatusCode = context.Request.Headers.Authorization == "Token s3cret" ? 422 : 401;
            return Task.CompletedTask;
        });
        await database.StartAsync(TestContext.Current.CancellationToken);

        await using var refused = await StartAsync(
            $""" "url": "https://127.0.0.1:{port}", "ca": "{authority.CaFile}", "token": "wr0ng" """);
        await using var hub = await StartAsync($""" "url": "https://127.0.0.1:{port}", "ca": "{authority.CaFile}", "token": "s3cret" """);
        await using var wary = await StartAsync($""" "url": "https://127.0.0.1:{port}", "token": "s3cret" """);
        await hub.PostAsync(Fix(1));

        await CaughtUpAsync(hub);
        await Eventually.True(async () => (await wary.GetAsync("/api/v1/devices")).Contains("certificate is not trusted"));
        await LinkIsAsync(refused, "influx", up: false);
        Assert.DoesNotContain("wr0ng", await refused.GetAsync("/api/v1/devices"));
    }

    public void Dispose() => scene.Dispose();

    private static PositionFixed Fix(int second) => new(new("gps", second, Ten + Duration.FromSeconds(second)), "7", new(49, 28), 60);

    private static Task CaughtUpAsync(TestHub hub) =>
        Eventually.True(
            async () => await HealthAsync(hub, "link", "influx") is var link && ((bool?)link["up"], (int?)link["waiting"]) is (true, 0));

    private Task<TestHub> StartAsync(string settings, TimeProvider? clock = null) =>
        TestHub.StartAsync(scene.Railway, clock, scene.Config($$"""{ "influx": { "bucket": "trains", {{settings}} } }"""));
}
