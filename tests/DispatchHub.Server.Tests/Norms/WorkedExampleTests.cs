using System.Text.Json;
using System.Text.Json.Nodes;
using DispatchHub.Server.Norms;

namespace DispatchHub.Server.Tests.Norms;

public sealed class WorkedExampleTests
{
    private static readonly Dictionary<string, JsonNode> Examples = Directory
        .EnumerateFiles(Repository.PathTo("tests", "DispatchHub.Server.Tests", "Norms", "Examples"))
        .SelectMany(file => JsonNode.Parse(File.ReadAllText(file))!.AsArray())
        .ToDictionary(example => (string)example!["id"]!, example => example!);

    public static TheoryData<string> Ids => [.. Examples.Keys];

    [Theory, MemberData(nameof(Ids))]
    public void A_worked_example_gives_its_expected_figures(string id)
    {
        var example = Examples[id];

        var answer = RuleBook.Find((string)example["rule"]!)!.Calculate(JsonSerializer.SerializeToElement(example), id).ToJson();

        foreach (var (name, expected) in example["expected"]!.AsObject())
            AssertClose(expected, answer[name], (double)example["tolerance"]!);
    }

    private static void AssertClose(JsonNode? expected, JsonNode? actual, double tolerance)
    {
        if (expected is JsonArray items)
        {
            Assert.Equal(items.Count, Assert.IsType<JsonArray>(actual).Count);
            Assert.All(items, (item, i) => AssertClose(item, actual[i], tolerance));
        }
        else if (expected?.GetValueKind() == JsonValueKind.Number)
            Assert.Equal((double)expected, (double)actual!, tolerance);
        else
            Assert.True(JsonNode.DeepEquals(expected, actual), $"Expected {expected}, but got {actual}.");
    }
}
