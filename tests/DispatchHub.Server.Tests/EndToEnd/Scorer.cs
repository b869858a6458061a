using System.Text.Json.Nodes;
using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.EndToEnd;

/// <summary>Replays a folder that holds <c>railway</c> and <c>events.jsonl</c>, and has the independent scorer judge the results.</summary>
internal static class Scorer
{
    public static Task ReplayAsync(string source, string results, params string[] flags)
    {
        var (railway, events) = (Path.Combine(source, "railway"), Path.Combine(source, "events.jsonl"));
        return Cli.OutputAsync(["replay", "--railway", railway, "--events", events, "--out", results, .. flags]);
    }

    public static async Task<JsonNode> ScoreAsync(string source, string results, params string[] flags)
    {
        var (python, script) = (Needs.Program("python3"), Needs.Shared("tools/score.py"));
        await ReplayAsync(source, results, flags);
        using var scorer = new ChildProcess(python, [script, source, results]);
        Assert.True(await scorer.ExitCode() == 0, scorer.Errors);
        return JsonNode.Parse(scorer.Output)!;
    }
}
