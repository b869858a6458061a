namespace DispatchHub.Trials.Benchmarks;

/// <summary>One line of the results. <paramref name="Basis"/> gives the measurements from which the value comes.</summary>
internal sealed record Figure(string Name, double Value, string Unit, string Basis)
{
    public double? AtLeast { get; init; }

    public double? AtMost { get; init; }

    public bool IsMissed => Value < AtLeast || Value > AtMost || double.IsNaN(Value);

    public static Figure Ratio(string name, double ours, double yardstick, string unit) =>
        new(name, ours / yardstick, "x", $"{ours:N0} against {yardstick:N0} {unit}");

    public override string ToString()
    {
        var target = AtLeast is { } least ? $">= {least}" : AtMost is { } most ? $"<= {most}" : null;
        var verdict = IsMissed ? "MISSED" : target is null ? "" : "met";
        return $"  {Name,-44}{Value,9:N2} {Unit,-6}{target,-9}{verdict,-8}{Basis}";
    }
}

internal static class Samples
{
    /// <summary>By nearest rank.</summary>
    public static double Percentile(this IEnumerable<double> samples, double percent) =>
        samples.Order().ToList() is [_, ..] sorted ? sorted[(int)Math.Ceiling(sorted.Count * percent / 100) - 1] : double.NaN;

    public static double Median(this IEnumerable<double> samples) => samples.Percentile(50);
}
