namespace DispatchHub.Planning.Norms;

/// <summary>
/// Puts a function into the calculator. Its parameters are the rule's inputs, and the names of its tuple are the outputs,
/// both in snake case, with the unit as the last word. A number may not be negative unless it is marked <see cref="SignedAttribute"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class RuleAttribute(string id, string name, string source) : Attribute
{
    public string Id => id;

    public string Name => name;

    public string Source => source;

    /// <summary>The name of the output, for a function that has only one.</summary>
    public string? Gives { get; set; }
}

/// <summary>The formula in the words of the inputs, and any remarks, one to a line.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class FormulaAttribute(params string[] lines) : Attribute
{
    public IReadOnlyList<string> Lines => lines;
}

/// <summary>Plausible arguments, in order, as JSON values with single quotes. Those with a default may be left off.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class SampleAttribute(string arguments) : Attribute
{
    public string Arguments => arguments;
}

/// <summary>The formula was illegible in the source, and was rebuilt from its legend and from practice.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ReconstructedAttribute : Attribute;

/// <summary>The formula was rebuilt, and nothing in the source confirms it.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class UncertainAttribute : Attribute;

/// <summary>Above zero.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class PositiveAttribute : Attribute;

/// <summary>From 0 to 1.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class ShareAttribute : Attribute;

/// <summary>May be below zero.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class SignedAttribute : Attribute;
