using System.Text.Json;
using DispatchHub.Formats;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Server.Tests.Importing;

public sealed class ImportCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Every_time_and_cancellation_of_a_real_night_comes_out_of_replay_to_the_second()
    {
        var trains = Needs.Shared("data/digitraffic/live-trains-2025-02-17.json.gz");
        await Run(0, "import", "digitraffic", Needs.Shared("data/digitraffic/stations-2024.json"), trains, "--out", scratch.Root);

        await Replay(scratch["railway"], scratch["events.jsonl"]);

        using var source = JsonDocument.Parse(InputFile.ReadAll(trains));
        var recorded = (
            from train in source.RootElement.EnumerateArray()
            from row in train.GetProperty("timeTableRows").EnumerateArray()
            select Describe(
                $"{Text(train, "departureDate")} {Text(train, "trainNumber")} {Text(row, "stationShortCode")}",
                Text(row, "scheduledTime"),
                Text(row, "actualTime"),
                row.GetProperty("cancelled").GetBoolean())).ToList();
        Assert.Equal(6652, recorded.Count(time => time.Actual is not null));
        Assert.Equal(recorded.Order(), Replayed().Order());

        static string Text(JsonElement json, string name) => json.TryGetProperty(name, out var value) ? value.ToString() : "";
    }

    [Fact]
    public async Task The_runs_that_replay_writes_import_as_a_table_and_replay_the_same()
    {
        await Run(0, "init", scratch["mine"]);
        await Replay(scratch["mine"], scratch["mine/sample-events.jsonl"]);
        var first = Replayed().ToList();

        var said =
            await Run(0, "import", "table", scratch["results/runs.csv"], "--stations", scratch["mine/stations.csv"], "--out", scratch.Root);
        await Replay(scratch["railway"], scratch["events.jsonl"]);

        Assert.Contains("3 stations, 1 line, 3 paths of 9 rows", said);
        Assert.Equal(8, first.Count(time => time.Actual is not null));
        Assert.Equal(first.Order(), Replayed().Order());
    }

    [Fact]
    public async Task Init_overwrites_nothing()
    {
        scratch.Write("stations.xlsx", "mine");

        Assert.Contains("already there", await Run(2, "init", scratch.Root));
        Assert.Single(Directory.GetFiles(scratch.Root));
    }

    [Theory]
    [InlineData("digitraffic", "not valid JSON")]
    [InlineData("gtfs", "not a zip file")]
    [InlineData("railml", "not sound XML")]
    [InlineData("table", "There is no header")]
    public async Task The_wrong_kind_of_file_is_refused_with_a_missing_one_and_nothing_is_written(string source, string problem)
    {
        var said =
            await Run(2, "import", source, scratch.Write("letter.txt", "Dear colleagues"), scratch["absent"], "--out", scratch["out"]);

        Assert.Contains(problem, said);
        Assert.Contains("no such file", said);
        Assert.False(Directory.Exists(scratch["out"]));
    }

    private static (string Call, Instant? Planned, Instant? Actual, bool Off) Describe(
        string call, string planned, string actual, bool off) =>
        (call, IsoTime.Parse(planned), IsoTime.Parse(actual), off);

    private static async Task<string> Run(int exitCode, params string[] arguments)
    {
        using var output = new StringWriter();
        var code = await Program.RunAsync(arguments, output, output, TestContext.Current.CancellationToken);
        Assert.True(code == exitCode, $"Exit code {code}: {output}");
        return output.ToString();
    }

    private Task<string> Replay(string railway, string events) =>
        Run(0, "replay", "--railway", railway, "--events", events, "--out", scratch["results"]);

    private IEnumerable<(string Call, Instant? Planned, Instant? Actual, bool Off)> Replayed()
    {
        var content = File.ReadAllBytes(scratch["results/runs.csv"]);
        var columns = File.ReadLines(scratch["results/runs.csv"]).First().Split(',').ToDictionary(name => name, name => new Column(name));
        return
            from row in new Table("runs.csv", content, [.. columns.Values], new Problems()).Rows
            from side in new[] { "arrival", "departure" }
            where row[columns[$"planned_{side}"]] is not ""
            select Describe(
                $"{row[columns["date"]]} {row[columns["train"]]} {row[columns["station"]]}",
                row[columns[$"planned_{side}"]],
                row[columns[$"actual_{side}"]],
                row[columns["cancelled"]] == side || row[columns["cancelled"]] == "both");
    }
}
