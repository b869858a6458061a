using System.Text.Json.Nodes;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Tests.Support;

namespace DispatchHub.Server.Tests.EndToEnd;

/// <summary>Finnish trains. Source: Fintraffic / digitraffic.fi, licence CC BY 4.0.</summary>
public sealed class RealRunsTests : IDisposable
{
    private const string MainSet = "live-trains-2025-02-17.json.gz";

    private readonly ScratchFolder folder = new();

    [Theory]
    [InlineData(MainSet, "stations-2024.json", 6652)]
    [InlineData("trains-2016-04-23.json", "stations-2016.json", 485)]
    [InlineData("trains-2019-01-17.json.gz", "stations-2024.json", 70)]
    [InlineData("train-1-2020-07-15.json", "stations-2024.json", 126)]
    [InlineData("train-23-2024-01-18.json", "stations-2024.json", 211)]
    [InlineData("train-27-2020-jan-feb.json.gz", "stations-2024.json", 11_856)]
    public async Task Every_actual_time_comes_through_to_the_second_and_the_sums_agree(string trains, string stations, int actualTimes)
    {
        await Import(trains, stations);

        var score = await Scorer.ScoreAsync(folder["import"], folder["results"]);

        Assert.Equal(0, (int)score["arithmetic"]!);
        var recorded = RecordedTimes(trains);
        Assert.Equal(actualTimes, recorded.Count);
        Assert.Equal(recorded.Order(), ReplayedTimes().Order());
    }

    [Fact]
    public async Task A_night_of_the_whole_country_posted_to_the_server_gives_what_replay_gives()
    {
        await Import(MainSet, "stations-2024.json");
        await Scorer.ReplayAsync(folder["import"], folder["results"]);
        await using var hub = await TestHub.StartAsync(folder["import/railway"]);

        await hub.PostAsync(File.ReadAllText(folder["import/events.jsonl"]));

        Assert.Equal(File.ReadAllText(folder["results/runs.csv"]), await hub.GetAsync("/api/v1/runs.csv"));
        Assert.Equal(File.ReadAllText(folder["results/delays.csv"]), await hub.GetAsync("/api/v1/delays.csv"));
    }

    public void Dispose() => folder.Dispose();

    private static string Data(string name) => Needs.Shared($"data/digitraffic/{name}");

    private static List<string> RecordedTimes(string trains)
    {
        var root = JsonNode.Parse(InputFile.ReadAll(Data(trains)))!;
        return
        [
            .. from train in root is JsonArray many ? many.OfType<JsonNode>() : [root]
               from row in train["timeTableRows"]!.AsArray()
               where row["actualTime"] is not null
               select Key($"{train["trainNumber"]}", $"{row["stationShortCode"]}", $"{row["type"]}", $"{row["actualTime"]}"),
        ];
    }

    private static string Key(string train, string station, string side, string time) =>
        $"{train} {station} {side} {IsoTime.Parse(time)?.ToUnixTimeSeconds()}";

    private IEnumerable<string> ReplayedTimes() =>
        from row in File.ReadLines(folder["results/runs.csv"]).Skip(1)
        let cells = row.Split(',')
        from time in new[] { (Side: "ARRIVAL", Text: cells[4]), (Side: "DEPARTURE", Text: cells[6]) }
        where time.Text != ""
        select Key(cells[1], cells[2], time.Side, time.Text);

    private Task<string> Import(string trains, string stations) =>
        Cli.OutputAsync("import", "digitraffic", Data(trains), Data(stations), "--out", folder["import"]);
}
