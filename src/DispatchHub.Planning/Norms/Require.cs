using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace DispatchHub.Planning.Norms;

/// <summary>Values that are each in range, but cannot be true together.</summary>
/// <param name="input">The parameter to look at first.</param>
internal sealed class ImpossibleValuesException(string input, string message) : Exception(message)
{
    public string Input => input;
}

internal static class Require
{
    public static void That([DoesNotReturnIf(false)] bool holds, string input, string otherwise)
    {
        if (!holds)
            throw new ImpossibleValuesException(input, otherwise);
    }

    public static void Count<T>(T[] values, int count, string each, [CallerArgumentExpression(nameof(values))] string input = "") =>
        That(values.Length == count, input, $"has {values.Length} values; give one for each {each}, {count} in all");

    /// <summary>Allows for shares that were rounded, such as three of 0.333.</summary>
    public static void Whole(double[] shares, [CallerArgumentExpression(nameof(shares))] string input = "") =>
        That(Math.Abs(shares.Sum() - 1) < 0.0015, input, $"must total 1, not {shares.Sum():G6}");
}
