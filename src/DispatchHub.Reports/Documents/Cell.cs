using System.Text.Json.Serialization;
using DispatchHub.Core.Runs;

namespace DispatchHub.Reports.Documents;

/// <summary>Reporting days, both ends included.</summary>
internal sealed record DayRange(DateOnly From, DateOnly To);

/// <summary>One figure or text of a report.</summary>
/// <param name="Value">Text, a number already rounded, a date, a time with the railway's offset, or null for unknown.</param>
/// <param name="Text">The value as the report's language writes it.</param>
internal sealed record Cell(object? Value, string Text)
{
    public static Cell Unknown { get; } = new(null, "–");

    /// <summary>The question does not arise.</summary>
    public static Cell Blank { get; } = new(null, "");

    [JsonIgnore]
    public int Decimals { get; init; }

    [JsonIgnore]
    public IReadOnlyList<Run> Runs { get; private init; } = [];

    /// <summary>How many trains stand behind the figure.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Trains => Runs.Count;

    /// <summary>For a figure of other days: the report that has its trains.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DayRange? Days { get; init; }

    [JsonIgnore]
    public double Number => Value as double? ?? 0;

    public static Cell Of(string? text) => new(text ?? "", text ?? "");

    public Cell From(IEnumerable<Run> runs) => this with { Runs = [.. runs.DistinctBy(run => run.Id)] };
}
