using System.Text;
using System.Text.Json.Nodes;

namespace DispatchHub.Server.Tests.Norms;

public sealed class NormsCommandTests : IDisposable
{
    private const string Push = """{"length_m": 250, "speed_kmh": 10}""";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_result_comes_with_its_formula_and_unit()
    {
        var (code, output, _) = await Norms("hump.push", folder.Write("in.json", Push));

        Assert.Equal(0, code);
        Assert.Contains("time = 0.06 * length / speed", output);
        Assert.Contains("time_min  1.5 min", output);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public async Task A_file_with_a_byte_order_mark_is_read(string encoding)
    {
        File.WriteAllText(folder["in.json"], Push, Encoding.GetEncoding(encoding));

        Assert.Equal(1.5, (double)JsonNode.Parse((await Norms("hump.push", folder["in.json"], "--json")).Output)!["time_min"]!);
    }

    [Fact]
    public async Task The_printed_sample_can_be_given_back_and_an_uncertain_rule_says_so()
    {
        var explanation = (await Norms("electric.energy")).Output;

        var (code, output, _) = await Norms("electric.energy", folder.Write("in.json", explanation[explanation.IndexOf('{')..]));

        Assert.Equal(0, code);
        Assert.Contains("uncertain", output);
    }

    [Fact]
    public async Task The_list_names_the_rules() => Assert.Contains("\nloco.linking ", (await Norms("--list")).Output);

    [Theory]
    [InlineData("hump.psuh", Push, "Did you mean \"hump.push\"?")]
    [InlineData("hump.push", "", "The file is empty")]
    [InlineData("hump.push", "{\n\"length_m\": 2,5}", "row 2: This is not JSON")]
    [InlineData("hump.push", "[]", "Give one JSON object")]
    [InlineData("hump.push", """{"lenght_m": 1, "speed_kmh": 0}""", "Did you mean \"length_m\"?", "length_m: is missing", "above 0")]
    [InlineData("hump.push", """{"length_m": "far", "speed_kmh": 1, "speed_kmh": 2}""", "\"far\" is text", "is given twice")]
    [InlineData("hump.push", """{"length_m": 1e9, "speed_kmh": 1e-308}""", "too large or too small")]
    [InlineData("hump.push", """{"\ud800": 1}""", "not valid Unicode")]
    [InlineData("hump.roll", """{"wagons": 5, "cuts": 6}""", "cuts: must be from 1 to the number of wagons")]
    [InlineData("hump.approach", """{"route_times_min": [1, 2], "route_shares": [0.5, 0.2]}""", "route_shares: must total 1")]
    [InlineData("path.plot", """{"departure_hhmm": "25:00", "pure_run_min": [1, -2]}""", "a time of day", "pure_run_min, item 2")]
    public async Task Bad_input_is_explained_all_at_once(string rule, string json, params string[] causes)
    {
        var (code, output, errors) = await Norms(rule, folder.Write("in.json", json), "--json");

        Assert.Equal((2, ""), (code, output));
        Assert.All(causes, cause => Assert.Contains(cause, errors));
    }

    private static async Task<(int Code, string Output, string Errors)> Norms(params string[] arguments)
    {
        using StringWriter output = new(), errors = new();
        var code = await Program.RunAsync(["norms", .. arguments], output, errors, TestContext.Current.CancellationToken);
        return (code, output.ToString(), errors.ToString());
    }
}
