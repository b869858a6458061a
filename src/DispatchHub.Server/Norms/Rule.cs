using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using DispatchHub.Formats;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Server.Norms;

internal enum Standing { Stated, Reconstructed, Uncertain }

/// <summary>A function of the norms, as its signature and attributes describe it.</summary>
internal sealed class Rule
{
    private const string OutOfRange = "These values are too large or too small to give a result. Check their units.";

    private readonly MethodInfo function;

    public Rule(MethodInfo function)
    {
        this.function = function;
        var declared = function.GetCustomAttribute<RuleAttribute>()!;
        (Id, Name, Source) = (declared.Id, declared.Name, declared.Source);
        Formula = function.GetCustomAttribute<FormulaAttribute>()!.Lines;
        Standing = function.IsDefined(typeof(UncertainAttribute)) ? Standing.Uncertain
            : function.IsDefined(typeof(ReconstructedAttribute)) ? Standing.Reconstructed
            : Standing.Stated;
        Inputs = [.. function.GetParameters().Select(parameter => new Input(parameter))];
        Outputs = declared.Gives is { } only
            ? [new Output(only)]
            : [.. function.ReturnParameter.GetCustomAttribute<TupleElementNamesAttribute>()!.TransformNames
                .OfType<string>().Select(name => new Output(RuleJson.Name(name)))];
    }

    public string Id { get; }

    public string Name { get; }

    public string Source { get; }

    public IReadOnlyList<string> Formula { get; }

    public Standing Standing { get; }

    public string? Caution => Standing switch
    {
        Standing.Uncertain => "This formula is uncertain: nothing in the source confirms it. Check it before using it as a norm.",
        Standing.Reconstructed => "This formula is reconstructed: the source is illegible here, so it was rebuilt from its legend.",
        _ => null,
    };

    public IReadOnlyList<Input> Inputs { get; }

    public IReadOnlyList<Output> Outputs { get; }

    public JsonObject Sample
    {
        get
        {
            var arguments = function.GetCustomAttribute<SampleAttribute>()!.Arguments;
            var given = JsonNode.Parse($"[{arguments.Replace('\'', '"')}]")!.AsArray();
            return new(Inputs
                .Select((input, i) => KeyValuePair.Create(input.Name, i < given.Count ? given[i]?.DeepClone() : input.Default))
                .Where(pair => pair.Value is not null));
        }
    }

    /// <param name="json">The inputs, or an object that has them under <c>inputs</c>, as a worked example does.</param>
    /// <param name="place">Where they came from, for errors.</param>
    public Calculation Calculate(JsonElement json, string place)
    {
        var arguments = InputReader.Read(json, Inputs, place);
        object?[] results = Invoke(arguments, place) switch
        {
            ITuple several => [.. Enumerable.Range(0, several.Length).Select(i => several[i])],
            var one => [one],
        };
        try
        {
            return new(
                this,
                RuleJson.Object(Inputs.Select(input => input.Name), arguments),
                RuleJson.Object(Outputs.Select(output => output.Name), results));
        }
        catch (NotFiniteNumberException)
        {
            throw new BadInputException(place, OutOfRange);
        }
    }

    private object? Invoke(object?[] arguments, string place)
    {
        try
        {
            return function.Invoke(null, BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null);
        }
        catch (ImpossibleValuesException impossible)
        {
            throw new BadInputException([new Problem(place, null, RuleJson.Name(impossible.Input), $"{impossible.Message}.")]);
        }
        catch (OverflowException)
        {
            throw new BadInputException(place, OutOfRange);
        }
    }
}

internal sealed record Output(string Name)
{
    public string Unit => Units.Of(Name);
}

/// <param name="Inputs">As they were used, defaults included.</param>
internal sealed record Calculation(Rule Rule, JsonObject Inputs, JsonObject Results)
{
    /// <summary>The results at the top level, as a worked example expects them, and then how they came about.</summary>
    public JsonObject ToJson()
    {
        var json = Results.DeepClone().AsObject();
        json["rule"] = Rule.Id;
        json["formula"] = RuleJson.Node(Rule.Formula);
        json["units"] = RuleJson.Node(Rule.Outputs.ToDictionary(output => output.Name, output => output.Unit));
        json["source"] = Rule.Source;
        json["standing"] = RuleJson.Node(Rule.Standing);
        if (Rule.Caution is { } caution)
            json["caution"] = caution;
        json["inputs"] = Inputs.DeepClone();
        return json;
    }
}
