using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.EndToEnd;

public sealed class WireToResultsTests
{
    [Fact]
    public async Task A_noisy_day_published_with_mosquitto_gives_what_replay_gives_also_after_a_restart_and_from_the_export()
    {
        var (source, publisher, port) = (Needs.Shared("cases/noisy"), Needs.Program("mosquitto_pub"), $"{Loopback.FreePort()}");
        using var folder = new ScratchFolder();
        using var hub = await HubProcess.StartAsync(Path.Combine(source, "railway"), "--mqtt", port);
        await Scorer.ReplayAsync(source, folder["results"]);
        var replayed = File.ReadAllText(folder["results/runs.csv"]) + File.ReadAllText(folder["results/delays.csv"]);

        // The first events go one to a message, and the rest in arrays, which spares the test thousands of disk syncs.
        var events = File.ReadAllLines(Path.Combine(source, "events.jsonl"));
        using var publishing = new ChildProcess(
            publisher, ["-h", "127.0.0.1", "-p", port, "-q", "1", "-t", "dispatchhub/v1/field/events", "-l"]);
        foreach (var message in events[..500].Concat(events[500..].Chunk(50).Select(many => $"[{string.Join(',', many)}]")))
            await publishing.Input.WriteLineAsync(message);
        publishing.Input.Close();
        Assert.Equal(0, await publishing.ExitCode());
        Assert.Equal(replayed, await Served());

        await hub.ResumeAsync();
        Assert.Equal(replayed, await Served());

        var exported = await Cli.OutputAsync("export", "--data", hub.DataFolder);
        Assert.Equal(events.Distinct(), exported.Split('\n')[..^1]);

        async Task<string> Served() => await hub.GetAsync("/api/v1/runs.csv") + await hub.GetAsync("/api/v1/delays.csv");
    }
}
