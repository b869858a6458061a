using System.Net;
using System.Text.Json.Nodes;
using DispatchHub.Formats.Folders;
using DispatchHub.Server.Norms;
using DispatchHub.Server.Tests.Support;
using FirmwareSim.Generation;

namespace DispatchHub.Server.Tests.Norms;

public sealed class NormsApiTests
{
    [Fact]
    public async Task Rules_are_listed_described_and_worked_out_and_refusals_give_their_cause()
    {
        using var railway = new ScratchFolder();
        RailwayFolder.Write(MadeUpRailway.Generate(seed: 1), railway.Root);
        await using var hub = await TestHub.StartAsync(railway.Root);
        const string Push = "/api/v1/norms/hump.push";

        Assert.Equal(RuleBook.Rules.Count, (await hub.GetJsonAsync("/api/v1/norms")).AsArray().Count);
        Assert.Contains("/api/v1/norms/{id}", await hub.GetAsync("/openapi/v1.json"));
        var sample = (await hub.GetJsonAsync(Push))["sample"]!.ToJsonString();
        Assert.Equal(1.5, (double)(await Post(Push, sample, HttpStatusCode.OK))["time_min"]!);
        Assert.Contains("speed_kmh: is missing", $"{(await Post(Push, """{"length_m": 1}""", HttpStatusCode.BadRequest))["detail"]}");
        Assert.Contains("JSON", $"{(await Post(Push, "{", HttpStatusCode.BadRequest))["detail"]}");
        Assert.Contains("hump.push", $"{(await Post("/api/v1/norms/hump.psuh", sample, HttpStatusCode.NotFound))["detail"]}");

        async Task<JsonNode> Post(string path, string json, HttpStatusCode expected)
        {
            using var response = await hub.SendAsync(path, json);
            Assert.Equal(expected, response.StatusCode);
            return JsonNode.Parse(await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken))!;
        }
    }
}
