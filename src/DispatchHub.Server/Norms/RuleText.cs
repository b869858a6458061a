using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace DispatchHub.Server.Norms;

/// <summary>Rules and their results, laid out for a terminal.</summary>
internal static class RuleText
{
    public static IEnumerable<string> List(IEnumerable<Rule> rules) =>
        Columns(rules.Select(rule => (rule.Id, rule.Name + (rule.Standing == Standing.Uncertain ? " (uncertain)" : ""))), indent: "");

    public static IEnumerable<string> Explain(Rule rule) =>
    [
        .. Heading(rule),
        "", "Inputs",
        .. Columns(rule.Inputs.Select(input => (input.Name, Describe(input)))),
        "", "Results",
        .. Columns(rule.Outputs.Select(output => (output.Name, output.Unit))),
        "", $"Sample input. Save it as FILE.json, and run: dispatchhub norms {rule.Id} FILE.json",
        "{",
        string.Join(",\n", rule.Sample.Select(field => $"  \"{field.Key}\": {RuleJson.Line(field.Value)}")),
        "}",
    ];

    public static IEnumerable<string> Show(Calculation calculation) =>
    [
        .. Heading(calculation.Rule),
        "", "Inputs",
        .. Figures(calculation.Inputs),
        "", "Results",
        .. Figures(calculation.Results),
    ];

    private static IEnumerable<string> Heading(Rule rule) =>
    [
        $"{rule.Id}: {rule.Name} ({rule.Source})",
        .. rule.Caution is { } caution ? [caution] : Array.Empty<string>(),
        "", "Formula",
        .. rule.Formula.Select(line => $"  {line}"),
    ];

    private static string Describe(Input input) =>
        (input.Unit == "" ? "" : $"{input.Unit}; ") + input.Expects
        + (input.Required ? "" : input.Default is { } value ? $"; {Figure(value)} if left out" : "; may be left out");

    private static IEnumerable<string> Figures(JsonObject figures) => Columns(figures.Select(figure => (
        figure.Key,
        figure.Value is null or JsonArray { Count: 0 } ? "none" : $"{Figure(figure.Value)} {Units.Of(figure.Key)}")));

    private static string Figure(JsonNode? value) => value switch
    {
        JsonArray items => string.Join(items is [JsonObject, ..] ? "\n" : ", ", items.Select(Figure)),
        JsonObject fields => string.Join(", ", fields.Select(field => $"{field.Key} {Figure(field.Value)}")),
        _ when value?.GetValueKind() == JsonValueKind.Number => ((double)value).ToString("0.####", CultureInfo.InvariantCulture),
        _ => $"{value}",
    };

    private static IEnumerable<string> Columns(IEnumerable<(string Name, string Text)> rows, string indent = "  ")
    {
        var all = rows.ToList();
        var width = indent.Length + all.Max(row => row.Name.Length) + 2;
        return all.Select(row => ((indent + row.Name).PadRight(width) + row.Text.Replace("\n", "\n" + new string(' ', width))).TrimEnd());
    }
}
