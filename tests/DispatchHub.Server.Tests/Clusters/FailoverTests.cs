using System.Collections.Concurrent;
using System.Text;
using System.Text.Json.Nodes;
using DispatchHub.Formats.Events;
using DispatchHub.Server.Tests.Display;
using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.Clusters;

/// <summary>Three NATS servers and two real hubs, with devices that turn to the other hub when one fails them.</summary>
public sealed class FailoverTests
{
    private const int Devices = 8;
    private const int AcksInEachPhase = 100;

    private readonly ConcurrentQueue<string> acknowledged = new();

    [Fact]
    public async Task Nothing_acknowledged_is_lost_when_a_hub_and_then_the_leader_of_the_stream_are_killed()
    {
        using var line = new SmallLine();
        using var nats = await NatsServers.StartAsync(3);
        using var doomed = await HubProcess.StartAsync(line.Railway, nats.Flags);
        using var survivor = await HubProcess.StartAsync(line.Railway, nats.Flags);
        HubProcess[] hubs = [doomed, survivor];
        var crossing = SmallLine.LateCrossing().Select(e => Encoding.UTF8.GetString(EventCodec.Write(e))).ToArray();
        await SendAsync(hubs, 0, crossing[0]);
        await using var viewer = await Viewer.OpenAsync(survivor.Url, "Watch", "main");
        await viewer.NextAsync(item => Shows(item, call: 0, "departure"));

        using var enough = new CancellationTokenSource();
        var load = Task.WhenAll(Enumerable.Range(0, Devices).Select(device => KeepSendingAsync(hubs, device, enough.Token)));
        try
        {
            await MoreAcksAsync();
            doomed.Process.Kill();
            await MoreAcksAsync();
            await SendAsync(hubs, 0, crossing[1]);
            await viewer.NextAsync(item => Shows(item, call: 1, "arrival"));

            nats.Kill(await nats.LeaderAsync());
            await MoreAcksAsync();
            foreach (var timing in crossing[2..])
                await SendAsync(hubs, 0, timing);
            await viewer.NextAsync(item => Shows(item, call: 2, "arrival"));

            await doomed.ResumeAsync();
            await Eventually.True(doomed.IsReadyAsync);
            await MoreAcksAsync();
        }
        finally
        {
            await enough.CancelAsync();
        }

        await load;
        await Eventually.True(async () => await doomed.ExportAsync() == await survivor.ExportAsync());
        var stored = (await doomed.ExportAsync()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(acknowledged.Order(StringComparer.Ordinal), stored.Order(StringComparer.Ordinal));
        Assert.Contains("6001,B,B,6,knock-on", await survivor.GetAsync("/api/v1/delays.csv"));
        Assert.Equal(await survivor.ResultsAsync(), await doomed.ResultsAsync());
    }

    private static bool Shows(JsonNode item, int call, string time) =>
        Viewer.Run(item, "2026-05-04/6001")?["calls"]![call]![time] is not null;

    private Task MoreAcksAsync()
    {
        var wanted = acknowledged.Count + AcksInEachPhase;
        return Eventually.True(() => acknowledged.Count >= wanted);
    }

    private async Task KeepSendingAsync(HubProcess[] hubs, int device, CancellationToken enough)
    {
        for (var seq = 1; !enough.IsCancellationRequested; seq++)
        {
            await SendAsync(hubs, device, $$"""
                {"device":"relay-{{device}}","seq":{{seq}},"time":"2026-05-04T07:00:00+03:00","type":"circuit","id":"AB","state":"clear"}
                """);
        }
    }

    private async Task SendAsync(HubProcess[] hubs, int first, string json)
    {
        await Eventually.True(async () =>
        {
            try
            {
                using var response = await hubs[first++ % hubs.Length].SendAsync("/api/v1/events", json);
                return response.IsSuccessStatusCode;
            }
            catch (HttpRequestException)
            {
                return false;
            }
        });
        acknowledged.Enqueue(json);
    }
}
