using System.Globalization;
using DispatchHub.Core;

namespace DispatchHub.Planning.Studies;

/// <summary>A result in tables and diagrams, in both languages. The command line prints it, and the planner's page draws it.</summary>
internal sealed record Study(IReadOnlyList<Sheet> Sheets)
{
    public IReadOnlyList<Diagram> Diagrams { get; init; } = [];
}

/// <summary>A cell is a number, a text, a <see cref="Phrase"/> or null. A sheet with no columns is a list of named figures.</summary>
internal sealed record Sheet(string Id, Phrase Title, IReadOnlyList<Heading> Columns, IReadOnlyList<IReadOnlyList<object?>> Rows)
{
    public Phrase? Note { get; init; }

    /// <summary>The places of the rows that call for attention.</summary>
    public IReadOnlyList<int> Flagged { get; init; } = [];

    public static Sheet OfFigures(string id, Phrase title, params (string English, string Ukrainian, object? Value)[] figures) =>
        new(id, title, [], [.. figures.Select(figure => new[] { new Phrase(figure.English, figure.Ukrainian), Cell(figure.Value) })]);

    public static object? Cell(object? value) => value switch
    {
        double number =>
            double.IsFinite(number) ? Math.Round(number, Math.Abs(number) switch { < 10 => 2, < 1000 => 1, _ => 0 }) + 0.0 : null,
        bool holds => holds ? new Phrase("yes", "так") : new Phrase("no", "ні"),
        LocalTime time => time.ToString("HH:mm", CultureInfo.InvariantCulture),
        _ => value,
    };
}

/// <param name="Charted">The column is also drawn as bars.</param>
internal sealed record Heading(Phrase Name, bool Charted);

/// <summary>Builds a sheet column by column, with a row for each item.</summary>
internal sealed class SheetOf<T>(string id, Phrase title, IEnumerable<T> items)
{
    private readonly List<(Heading Heading, Func<T, object?> Value)> columns = [];

    public SheetOf<T> Column(string english, string ukrainian, Func<T, object?> value, bool charted = false)
    {
        columns.Add((new(new(english, ukrainian), charted), value));
        return this;
    }

    public Sheet Build(Func<T, bool>? flagged = null, Phrase? note = null)
    {
        var all = items.ToList();
        return new(
            id,
            title,
            columns.ConvertAll(column => column.Heading),
            all.ConvertAll(item => columns.ConvertAll(column => Sheet.Cell(column.Value(item)))))
        {
            Flagged = [.. Enumerable.Range(0, all.Count).Where(row => flagged?.Invoke(all[row]) == true)],
            Note = note,
        };
    }
}

/// <summary>Bars along a scale of minutes, in lanes: engines through a day, or blocks under following trains.</summary>
internal sealed record Diagram(string Id, Phrase Title, IReadOnlyList<string> Lanes, double Minutes, IReadOnlyList<Bar> Bars);

internal sealed record Bar(int Lane, double Start, double End, string Category, Phrase Label, Phrase Detail);
