using System.Text.Json.Serialization;

namespace DispatchHub.Reports.Documents;

/// <param name="Group">A heading that neighbouring columns share.</param>
internal sealed record ReportColumn(string Id, string Title, string? Group, bool IsNumeric)
{
    /// <summary>For a file that has one row of headings.</summary>
    [JsonIgnore]
    public string FullTitle => Group is null ? Title : $"{Group}: {Title}";
}

/// <param name="Key">Names the row in both languages, and while its figures change.</param>
internal sealed record ReportRow(string Key, IReadOnlyList<Cell> Cells, bool IsTotal);

/// <summary>A column, and how an item fills it.</summary>
internal sealed record Field<T>(string Id, string Title, Func<T, Cell> CellOf, string? Group = null);

[JsonConverter(typeof(JsonStringEnumConverter<ChartKind>))]
internal enum ChartKind
{
    /// <summary>A stacked bar within each row of the table.</summary>
    [JsonStringEnumMemberName("bars")]
    Bars,

    /// <summary>A stacked column for each row.</summary>
    [JsonStringEnumMemberName("columns")]
    Columns,

    /// <summary>A percentage from row to row.</summary>
    [JsonStringEnumMemberName("line")]
    Line,
}

/// <param name="Series">The ids of the columns that it draws. The table's first column gives the labels.</param>
internal sealed record Chart(ChartKind Kind, string Title, IReadOnlyList<string> Series);

internal sealed record ReportTable(string Id, string Title, IReadOnlyList<ReportColumn> Columns, IReadOnlyList<ReportRow> Rows)
{
    /// <summary>The key of the row that sums the others.</summary>
    public const string Total = "total";

    /// <summary>How to read the figures.</summary>
    public string? Note { get; init; }

    public IReadOnlyList<Chart> Charts { get; init; } = [];

    /// <summary>How many rows are worth paper. The workbook and the CSV have them all.</summary>
    public int PrintedRows { get; init; } = 400;

    public static ReportTable Of<T>(string id, string title, IEnumerable<T> items, Func<T, string> key, params Field<T>[] fields)
    {
        var rows = items.Select(item => new ReportRow(key(item), [.. fields.Select(field => field.CellOf(item))], key(item) == Total))
            .ToList();
        var columns = fields.Select((field, i) =>
            new ReportColumn(field.Id, field.Title, field.Group, rows.TrueForAll(row => row.Cells[i].Value is double or null)));
        return new(id, title, [.. columns], rows);
    }

    public int IndexOf(string column) => Columns.Select(candidate => candidate.Id).ToList().IndexOf(column);

    public Cell? Find(string row, string column) =>
        IndexOf(column) is >= 0 and var index ? Rows.FirstOrDefault(candidate => candidate.Key == row)?.Cells[index] : null;
}
