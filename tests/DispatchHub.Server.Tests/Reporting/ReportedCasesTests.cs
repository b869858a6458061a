using System.Text.Json.Nodes;
using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.Reporting;

public sealed class ReportedCasesTests
{
    [Theory]
    [InlineData("single-track")]
    [InlineData("noisy")]
    public async Task Every_served_day_is_its_item_of_a_replays_report(string name)
    {
        var (railway, events) = (Needs.Shared($"cases/{name}/railway"), Needs.Shared($"cases/{name}/events.jsonl"));
        using var folder = new ScratchFolder();
        string[] replay = ["replay", "--railway", railway, "--events", events, "--out", folder.Root];
        Assert.Equal(0, await Program.RunAsync(replay, TextWriter.Null, TextWriter.Null, TestContext.Current.CancellationToken));
        await using var hub = await TestHub.StartAsync(railway);
        foreach (var lines in File.ReadLines(events).Chunk(4000))
            await hub.PostAsync(string.Join('\n', lines));

        var days = JsonNode.Parse(File.ReadAllText(folder["report.json"]))!["days"]!.AsArray();

        Assert.NotEmpty(days);
        foreach (var day in days)
            Assert.Equal(day!.ToJsonString(), (await hub.GetJsonAsync($"/api/v1/reports/{day["day"]}.json")).ToJsonString());
    }
}
