using System.Reflection;
using System.Text.Json.Nodes;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Server.Norms;

internal enum InputKind { Number, Whole, Flag, Clock, Choice, Text, Row }

/// <summary>A parameter of a rule, or one field of the rows that a rule takes.</summary>
internal sealed class Input(ParameterInfo parameter)
{
    private static readonly StretchEnds[] AllEnds =
        [.. from near in Enum.GetValues<EndType>() from far in Enum.GetValues<EndType>() select new StretchEnds(near, far)];

    public string Name { get; } = RuleJson.Name(parameter.Name!);

    public string Unit => Units.Of(Name);

    public bool List => parameter.ParameterType.IsArray;

    public bool Required => !parameter.HasDefaultValue;

    public JsonNode? Default => RuleJson.Node(DefaultValue);

    public InputKind Kind => Type switch
    {
        var type when type == typeof(double) => InputKind.Number,
        var type when type == typeof(int) => InputKind.Whole,
        var type when type == typeof(bool) => InputKind.Flag,
        var type when type == typeof(LocalTime) => InputKind.Clock,
        var type when type == typeof(string) => InputKind.Text,
        var type when type.IsEnum || type == typeof(StretchEnds) => InputKind.Choice,
        _ => InputKind.Row,
    };

    public IReadOnlyList<string> Choices => [.. ChoiceValues.Keys];

    /// <summary>What to write, in words.</summary>
    public string Expects => List ? $"a list, each item {ExpectsOne}" : ExpectsOne;

    internal string ExpectsOne => Kind switch
    {
        InputKind.Number => $"a number{Range}",
        InputKind.Whole => $"a whole number{Range}",
        InputKind.Flag => "true or false",
        InputKind.Clock => "a time of day such as \"08:05\"",
        InputKind.Choice => $"one of {string.Join(", ", Choices)}",
        InputKind.Text => "a name",
        _ => $"an object with {string.Join(", ", Fields.Select(each => each.Name))}",
    };

    /// <summary>Of one value, whether or not the input is a list.</summary>
    internal Type Type =>
        parameter.ParameterType.GetElementType() ?? Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType;

    internal object? DefaultValue => parameter.HasDefaultValue ? parameter.DefaultValue : null;

    internal IReadOnlyList<Input> Fields => [.. Type.GetConstructors().Single().GetParameters().Select(each => new Input(each))];

    internal Dictionary<string, object> ChoiceValues => Kind != InputKind.Choice
        ? []
        : (Type.IsEnum ? Enum.GetValues(Type) : AllEnds).Cast<object>().ToDictionary(value => (string)RuleJson.Node(value)!);

    private string Range => (Has<PositiveAttribute>(), Has<ShareAttribute>()) switch
    {
        (true, true) => " above 0 and at most 1",
        (true, false) => " above 0",
        (false, true) => " from 0 to 1",
        _ => Has<SignedAttribute>() ? "" : ", 0 or more",
    };

    public bool Allows(double number) =>
        (Has<PositiveAttribute>() ? number > 0 : number >= 0 || Has<SignedAttribute>())
        && (number <= 1 || !Has<ShareAttribute>())
        && (Kind != InputKind.Whole || double.IsInteger(number));

    private bool Has<T>()
        where T : Attribute => parameter.IsDefined(typeof(T));
}
