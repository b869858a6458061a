using System.CommandLine;
using System.Text.Json;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Commands;

namespace DispatchHub.Server.Norms;

/// <summary><c>norms</c>: the rule book as a calculator.</summary>
internal sealed class NormsCommand : ICliCommand
{
    private static readonly JsonDocumentOptions AsPeopleWrite =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly Argument<string?> id = new("RULE")
    {
        Description = "The rule, such as capacity.double-track. Alone, it is explained with a sample input.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Argument<string?> file = new("FILE")
    {
        Description = "A JSON object with the rule's inputs, or a worked example that has them under \"inputs\".",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> list = new("--list") { Description = "Name the rules." };
    private readonly Option<bool> json = new("--json") { Description = "Print JSON." };

    public Command Build()
    {
        var command = new Command("norms", "Work out one rule of graph, traction or yard planning.") { id, file, list, json };
        command.SetAction(parsed =>
        {
            foreach (var line in Answer(parsed))
                parsed.InvocationConfiguration.Output.WriteLine(line);
            return ExitCode.Done;
        });
        return command;
    }

    private IEnumerable<string> Answer(ParseResult parsed)
    {
        var (name, asJson) = (parsed.GetValue(id), parsed.GetValue(json));
        if (parsed.GetValue(list) == (name is not null))
            throw new BadInputException("norms", "Give either a rule, as in `norms run.time`, or --list to name the rules.");
        if (name is null)
            return asJson ? [RuleJson.Text(RuleBook.Rules)] : RuleText.List(RuleBook.Rules);

        var rule = RuleBook.Find(name) ?? throw new BadInputException("norms", RuleBook.WhyNotFound(name, "`norms --list`"));
        if (parsed.GetValue(file) is not { } path)
            return asJson ? [RuleJson.Text(rule)] : RuleText.Explain(rule);

        using var inputs = Load(path, rule);
        var calculation = rule.Calculate(inputs.RootElement, path);
        return asJson ? [RuleJson.Text(calculation.ToJson())] : RuleText.Show(calculation);
    }

    private static JsonDocument Load(string path, Rule rule)
    {
        using var stream = InputFile.Open(path);
        var bytes = new byte[InputReader.MostBytes + 1];
        var length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (length > InputReader.MostBytes)
            throw new BadInputException(path, $"The file is over {InputReader.MostBytes >> 20} MB. Give the inputs of one calculation.");

        var text = Encodings.Decode(bytes.AsSpan(0, length)) ?? throw new BadInputException(path, $"The file {Encodings.Unknown}");
        try
        {
            return JsonDocument.Parse(text, AsPeopleWrite);
        }
        catch (JsonException broken)
        {
            var cause = string.IsNullOrWhiteSpace(text)
                ? "The file is empty."
                : $"This is not JSON from position {broken.BytePositionInLine + 1} on. Check the quotes, commas and decimal points.";
            throw new BadInputException([new Problem(path, broken.LineNumber + 1, null, $"{cause} `norms {rule.Id}` prints a sample.")]);
        }
    }
}
