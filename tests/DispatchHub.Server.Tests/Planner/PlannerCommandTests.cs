using System.Text.Json.Nodes;
using DispatchHub.Formats.Folders;
using FirmwareSim;
using FirmwareSim.Generation;

namespace DispatchHub.Server.Tests.Planner;

public sealed class PlannerCommandTests : IDisposable
{
    private const string Heading = "train,category,station,arrival,departure\n";

    private readonly ScratchFolder folder = new();

    public PlannerCommandTests()
    {
        folder.Write("in/railway.json", """{"name": "Test", "timeZone": "Europe/Kyiv"}""");
        folder.Write("in/stations.csv", "code,name,km,main_tracks,tracks\nA,Ash,0,1,3\nB,Birch,10,1,2\nC,Cedar,22,1,3\n");
        folder.Write("in/timetable.csv", Heading);
    }

    private string In => folder["in"];

    private string Out => folder["out"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("B,,10:15\n2,fast,A,10:22,", 0, "The norms are kept.")]
    [InlineData("B,,10:05\n2,fast,A,10:12,", 1, "10:05  Opposing trains 1 and 2 are both on the single track Birch (B) – Ash (A)")]
    [InlineData("X,,10:05\n2,fast,A,soon,", 2, "timetable.csv, row 5, arrival")]
    public async Task The_exit_code_tells_errors_from_breaches(string rows, int code, string words)
    {
        folder.Write("in/timetable.csv", $"{Heading}1,fast,A,,10:00\n1,fast,B,10:07,\n2,fast,{rows}\n");

        Assert.Contains(words, await Run(code, "check", "--railway", In));
    }

    [Fact]
    public async Task The_folder_and_the_configuration_are_checked_together()
    {
        folder.Write("in/norms.csv", "norm,value\nheadway_min,soon\n");

        var errors = await Run(2, "check", "--railway", In, "--config", folder.Write("links.json", """{"links": [{"type": "pigeon"}]}"""));

        Assert.All(["norms.csv, row 2, value", "pigeon"], words => Assert.Contains(words, errors));
    }

    [Fact]
    public async Task A_plan_keeps_every_file_column_and_train()
    {
        folder.Write("in/timetable.csv", "Remark;Station;Train;Category;Arrival;Departure\nkeep me;A;7;fast;;10:00\n;B;7;fast;10:07;\n");
        folder.Write("in/papers/order.txt", "As agreed.");

        await Run(0, "plan", "--railway", In, "--add", "freight:5", "--add", "suburban:2", "--out", Out);

        Assert.Equal(15, RailwayFolder.Load(Out).Timetable.Count);
        Assert.Contains("keep me,A,7,fast,,10:00", File.ReadAllText(folder["out/timetable.csv"]));
        Assert.All(
            ["stations.csv", "papers/order.txt"],
            file => Assert.Equal(File.ReadAllText(folder[$"in/{file}"]), File.ReadAllText(folder[$"out/{file}"])));
        await Run(0, "check", "--railway", Out, "--strict");
    }

    [Fact]
    public async Task A_plan_says_how_many_did_not_fit_and_why() =>
        Assert.Matches(
            @"\d+ of 200 pairs did not fit.*limiting stretch, Birch – Cedar",
            await Run(0, "plan", "--railway", In, "--add", "freight:200", "--out", Out));

    [Theory]
    [InlineData("frieght:5", "out", "Did you mean \"freight\"?")]
    [InlineData("freight", "out", "Write it like freight:12.")]
    [InlineData("freight:5", "in", "the railway folder itself")]
    public async Task A_plan_that_is_asked_for_wrongly_is_refused(string order, string target, string words) =>
        Assert.Contains(words, await Run(2, "plan", "--railway", In, "--add", order, "--out", folder[target]));

    [Fact]
    public async Task A_variant_is_a_folder_that_passes_the_check_and_can_be_compared()
    {
        await Run(0, "plan", "--railway", In, "--add", "freight:20", "--out", Out);

        string[] window = ["--from", "B", "--to", "Cedar", "--date", "2026-05-04", "--start", "22:00", "--end", "01:00"];
        await Run(0, ["variant", "--railway", Out, .. window, "--out", folder["variant"]]);

        await Run(0, "check", "--railway", folder["variant"]);
        Assert.Contains("Sectional speed", await Run(0, "compare", "--railway", Out, "--with", folder["variant"], "--date", "2026-05-04"));
    }

    [Theory]
    [InlineData("capacity", "Обмежуючий перегін")]
    [InlineData("engines", "Локомотиви")]
    [InlineData("local-work", "Норма маси")]
    public async Task A_study_works_on_an_empty_timetable_and_in_Ukrainian(string command, string words) =>
        Assert.Contains(words, await Run(0, command, "--railway", In, "--lang", "uk"));

    [Fact]
    public async Task Recorded_runs_are_checked_measured_and_compared()
    {
        var railway = MadeUpRailway.Generate(seed: 1, stations: 4, trains: 16);
        CaseFolder.Write(railway, new Simulation(railway, new(2026, 5, 4), 1, SimulationOptions.Calm), Out);
        string[] recorded = ["--railway", folder["out/railway"], "--events", folder["out/events.jsonl"]];
        await Run(0, ["check", .. recorded]);

        folder.Write("out/railway/norms.csv", "norm,value\nline_speed_kmh,20\n");

        Assert.Equal("running-time", (string?)JsonNode.Parse(await Run(1, ["check", .. recorded, "--json"]))!["breaches"]![0]!["kind"]);
        Assert.Contains("Recorded flow", await Run(0, ["capacity", .. recorded]));
        Assert.Contains("Fact", await Run(0, ["compare", .. recorded]));
    }

    private static async Task<string> Run(int expectedCode, params string[] arguments)
    {
        using var printed = new StringWriter();
        var code = await Program.RunAsync(arguments, printed, printed, TestContext.Current.CancellationToken);
        Assert.True(code == expectedCode, $"Exit code {code}:\n{printed}");
        return printed.ToString();
    }
}
