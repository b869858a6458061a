using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;
using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.Operations;

/// <summary>Faults that only a real process can meet.</summary>
public sealed partial class ExecutableTests : IDisposable
{
    private readonly SmallLine line = new();

    [Fact]
    public async Task A_full_disk_stops_the_acks_and_the_server_recovers_when_there_is_room()
    {
        var prlimit = Needs.Program("prlimit");
        using var hub = await HubProcess.StartAsync(line.Railway, "--log-json");
        await Eventually.True(() => hub.Process.Errors.Contains("ProcessId"));
        var process = JsonNode.Parse(hub.Process.Errors.Split('\n').First(entry => entry.Contains("ProcessId")))!["State"]!["ProcessId"]!;
        await hub.PostAsync(SmallLine.LateCrossing());
        var results = await hub.GetAsync("/api/v1/runs.csv");

        await LimitFiles("1000");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await Post(hub, 1));
        Assert.Equal((HttpStatusCode.ServiceUnavailable, HttpStatusCode.OK), (await Health(hub, "ready"), await Health(hub, "live")));
        Assert.Matches(@"dispatchhub_journal_writable\S* 0", await hub.GetAsync("/metrics"));
        Assert.Equal(results, await hub.GetAsync("/api/v1/runs.csv"));

        await LimitFiles("unlimited");
        await Eventually.True(async () => await Health(hub, "ready") == HttpStatusCode.OK);
        Assert.Equal(HttpStatusCode.OK, await Post(hub, 1));
        Assert.Contains("Events: 8.", await Cli.OutputAsync("verify", "--data", hub.DataFolder));

        async Task LimitFiles(string bytes)
        {
            using var limit = new ChildProcess(prlimit, ["--pid", process.ToString(), $"--fsize={bytes}:"]);
            Assert.Equal(0, await limit.ExitCode());
        }
    }

    [Fact]
    public async Task Sigterm_under_load_exits_cleanly_with_all_that_was_acknowledged()
    {
        using var hub = await HubProcess.StartAsync(line.Railway);
        var (sent, acknowledged) = (0, new ConcurrentBag<int>());
        var senders = Enumerable.Range(0, 4).Select(_ => Task.Run(async () =>
        {
            while (Interlocked.Increment(ref sent) is var seq && await Post(hub, seq) == HttpStatusCode.OK)
                acknowledged.Add(seq);
        })).ToList();
        await Eventually.True(() => acknowledged.Count > 100);
        await Cli.OutputAsync("backup", "--data", hub.DataFolder, "--out", line["backup"]);

        Assert.Equal(0, await hub.Process.Terminate());

        await Task.WhenAll(senders);
        Assert.Empty(Directory.GetFiles(hub.DataFolder, "*-wal"));
        var exported = (await Cli.OutputAsync("export", "--data", hub.DataFolder))
            .Split('\n')[..^1]
            .Select(e => (int)JsonNode.Parse(e)!["seq"]!)
            .ToList();
        Assert.Empty(acknowledged.Except(exported));
        Assert.Distinct(exported);
        Assert.StartsWith(
            await Cli.OutputAsync("export", "--data", line["backup"]), await Cli.OutputAsync("export", "--data", hub.DataFolder));
    }

    [Fact]
    public async Task A_folder_in_use_a_newer_journal_and_a_damaged_one_are_each_refused_and_left_untouched()
    {
        await using var first = await line.ServeAsync();
        await first.PostAsync(SmallLine.LateCrossing());
        Assert.Contains("in use by another DispatchHub server", await Refusal());
        await first.StopAsync();

        var journal = Path.Combine(first.DataFolder, "journal.db");
        var bytes = File.ReadAllBytes(journal);
        foreach (var (offset, message) in new[] { (62, "was written by a newer DispatchHub"), (0, "is damaged") })
        {
            bytes[offset]++;
            File.WriteAllBytes(journal, bytes);
            Assert.Contains(message, await Refusal());
            Assert.Equal(bytes, File.ReadAllBytes(journal));
        }

        async Task<string> Refusal()
        {
            using var second = ChildProcess.Ours(
                "dispatchhub", "serve", "--railway", line.Railway, "--data", first.DataFolder, "--http", "0", "--open");
            Assert.Equal(2, await second.ExitCode());
            return Assert.Single(second.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        }
    }

    [Fact]
    public async Task The_alert_rules_name_the_journals_and_the_ledgers_metrics_as_they_are_served()
    {
        using var hub = await HubProcess.StartAsync(line.Railway);
        await hub.PostAsync(SmallLine.LateCrossing());

        var metrics = await hub.GetAsync("/metrics");

        var named = OurMetric().Matches(File.ReadAllText(Repository.PathTo("deploy", "prometheus", "alerts.yml")));
        Assert.NotEmpty(named);
        Assert.All(named, name => Assert.Contains($"\n{name}{{", metrics));
    }

    public void Dispose() => line.Dispose();

    [GeneratedRegex(@"dispatchhub_(journal|ledger)_\w+")]
    private static partial Regex OurMetric();

    /// <summary>Null if the server has gone.</summary>
    private static async Task<HttpStatusCode?> Post(HubClient hub, int seq)
    {
        try
        {
            var e = new CircuitChanged(new("ilk", seq, SmallLine.At("10:00")), "AB", Occupied: seq % 2 == 0);
            using var response = await hub.SendAsync("/api/v1/events", Encoding.UTF8.GetString(EventCodec.Write(e)));
            return response.StatusCode;
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    private static async Task<HttpStatusCode> Health(HubClient hub, string probe)
    {
        using var response = await hub.Http.GetAsync($"/health/{probe}", TestContext.Current.CancellationToken);
        return response.StatusCode;
    }
}
