using System.Text.Json.Nodes;
using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.EndToEnd;

/// <summary>Replays a folder that holds <c>railway</c> and <c>events.jsonl</c>, and has the independent scorer judge the results.</summary>
internal static class Scorer
{
    public static Task ReplayAsync(string source, string results) =>
        Cli.OutputAsync(
            "replay", "--railway", Path.Combine(source, "railway"), "--events", Path.Combine(source, "events.jsonl"), "--out", results);

    public static async Task<JsonNode> ScoreAsync(string source, string results)
    {
        var (python, script) = (Needs.Program("python3"), Needs.Shared("tools/score.py"));
        await ReplayAsync(source, results);
        using var scorer = new ChildProcess(python, [script, source, results]);
        Assert.True(await scorer.ExitCode() == 0, scorer.Errors);
        return JsonNode.Parse(scorer.Output)!;
    }
}
