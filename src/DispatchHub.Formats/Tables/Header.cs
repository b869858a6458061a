using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Tables;

/// <summary>A row of a sheet, numbered from 1 as a spreadsheet shows it.</summary>
internal readonly record struct SheetRow(long Number, string[] Cells);

/// <summary>One row of a sheet, taken as the header: where it puts each column.</summary>
internal sealed class Header
{
    /// <summary>How far down the header may be, below a title and empty rows.</summary>
    public const int RowsSearched = 50;

    private readonly IReadOnlyList<Column> columns;
    private readonly Dictionary<Column, int[]> places;

    private Header(SheetRow row, IReadOnlyList<Column> columns)
    {
        var keys = row.Cells.Select(Column.Key).ToList();
        (Row, this.columns) = (row, columns);
        places = columns.Distinct().Select(column => (column, column.FindIn(keys))).Where(found => found.Item2.Length > 0).ToDictionary();
    }

    public SheetRow Row { get; }

    public int ColumnsFound => places.Count;

    public string Headings => string.Join(", ", Row.Cells.Where(cell => cell is not "").Take(50).Select(Suggestion.Quoted));

    /// <summary>The first of the rows that name the most columns; null if none names any.</summary>
    public static Header? Find(IEnumerable<SheetRow> rows, IReadOnlyList<Column> columns) =>
        rows.Take(RowsSearched)
            .Select(row => new Header(row, columns))
            .Where(header => header.ColumnsFound > 0)
            .MaxBy(header => header.ColumnsFound);

    public int? PlaceOf(Column column) => places.TryGetValue(column, out var found) ? found[0] : null;

    public IEnumerable<Problem> Faults(string file)
    {
        var spare = Row.Cells.Where((_, at) => !places.Values.Any(found => found.Contains(at))).ToList();
        foreach (var column in columns.Distinct())
        {
            if (places.TryGetValue(column, out var found))
            {
                if (found.Length > 1)
                    yield return new(file, Row.Number, column.Name, $"{found.Length} columns have this heading. Keep one.");
            }
            else if (Suggestion.Closest(column.Name, spare) is { } near && (column.Required || IsMisspelt(column, near)))
            {
                yield return new(file, Row.Number, column.Name, $"There is no such column, but there is {near.Quoted()}. Rename that one.");
            }
            else if (column.Required)
            {
                yield return new(file, Row.Number, column.Name, $"There is no such column. Add it; the header has {Headings}.");
            }
        }
    }

    /// <summary>Unknown columns are the user's own affair, but one that is a slip for ours would be dropped without a word.</summary>
    private static bool IsMisspelt(Column column, string heading) => column.Name.Length > 3 && Suggestion.Edits(column.Name, heading) <= 1;
}
