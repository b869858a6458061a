using System.Text.Json;
using System.Text.Json.Nodes;
using DispatchHub.Formats;
using DispatchHub.Server.Norms;

namespace DispatchHub.Server.Tests.Norms;

public sealed class RuleBookTests
{
    private static readonly string[] Oddities =
        ["0", "-1", "1", "1e-300", "1e15", "1e999", "null", "true", "\"x\"", "{}", "[]", "[0]", "[1e15, 1e15]", "[null]", "[{}]", "[[1]]"];

    [Fact]
    public void No_two_rules_share_an_id() => Assert.Distinct(RuleBook.Rules.Select(rule => rule.Id));

    [Fact]
    public void Every_sample_gives_every_output_and_none_is_hidden_by_the_notes_beside_them() => Assert.All(RuleBook.Rules, rule =>
    {
        var calculation = Calculate(rule, rule.Sample);
        Assert.All(rule.Outputs, output =>
        {
            Assert.NotNull(calculation.Results[output.Name]);
            Assert.True(JsonNode.DeepEquals(calculation.Results[output.Name], calculation.ToJson()[output.Name]));
        });
    });

    [Fact]
    public void Any_odd_value_in_any_input_gives_a_result_or_a_refusal() => Assert.All(RuleBook.Rules, rule =>
    {
        foreach (var (input, oddity) in rule.Inputs.SelectMany(input => Oddities.Select(oddity => (input, oddity))))
        {
            var inputs = rule.Sample;
            inputs[input.Name] = JsonNode.Parse(oddity);
            var failure = Record.Exception(() => RuleText.Show(Calculate(rule, inputs)).ToList());
            Assert.True(failure is null or BadInputException, $"{rule.Id} with {input.Name} = {oddity}: {failure}");
        }
    });

    [Fact]
    public void The_manual_lists_every_rule()
    {
        var manual = File.ReadLines(Repository.PathTo("docs", "norms.md")).SkipWhile(line => line != "## Rules");

        Assert.Equal(
            RuleBook.Rules.Select(rule => $"| `{rule.Id}` | {rule.Name} | {Mark(rule.Standing)} |"),
            manual.Where(line => line.StartsWith("| `", StringComparison.Ordinal)));

        static string Mark(Standing standing) => standing == Standing.Stated ? "" : $"{standing}".ToLowerInvariant();
    }

    [Theory]
    [InlineData("speed_limit_kmh", "km/h")]
    [InlineData("alpha_s_per_kmh", "s per km/h")]
    [InlineData("loaded_wagons_by_stretch", "wagons")]
    [InlineData("balance_by_type_wagons_per_day", "wagons/day")]
    [InlineData("reliability", "")]
    public void A_name_ends_in_its_unit(string name, string unit) => Assert.Equal(unit, Units.Of(name));

    private static Calculation Calculate(Rule rule, JsonObject inputs) =>
        rule.Calculate(JsonSerializer.SerializeToElement(inputs), rule.Id);
}
