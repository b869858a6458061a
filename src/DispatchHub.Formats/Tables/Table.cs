using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Tables;

/// <summary>
/// A table as people save it: CSV or a workbook, in any usual encoding and with any separator, perhaps with a title above its
/// header, empty rows and stray spaces, its columns in any order.
/// </summary>
internal sealed class Table
{
    private readonly Header? header;
    private readonly IEnumerable<SheetRow> rows = [];

    /// <summary>What is wrong with the table, and later with its cells, goes to <paramref name="problems"/>.</summary>
    public Table(string file, byte[] content, IReadOnlyList<Column> columns, Problems problems)
        : this(file, new MemoryStream(content), content.Length + 1, columns, problems)
    {
    }

    /// <summary>For a table too long to hold. Its rows can be read once.</summary>
    public Table(string file, Stream content, IReadOnlyList<Column> columns, Problems problems)
        : this(file, content, Limits.RowBytes, columns, problems)
    {
    }

    private Table(string file, Stream content, int lookAhead, IReadOnlyList<Column> columns, Problems problems)
    {
        (File, Problems) = (file, problems);
        try
        {
            var stream = new InputStream(content, file);
            var start = stream.Peek(lookAhead);
            if (start.Length == lookAhead && Encodings.Wide(start) is null)
                start = start[..(start.LastIndexOfAny((byte)'\n', (byte)'\r') + 1)];

            IsWorkbook = Workbook.IsOne(start);
            (header, rows) = IsWorkbook
                ? Workbook.Open(file, InputFile.ReadAll(stream, file), columns)
                : CsvSheet.Open(file, stream, start, columns);
            var names = string.Join(", ", columns.Select(column => column.Name));
            List<Problem> faults = header is null
                ? [new(file, $"There is no header. Put a row above the others that names the columns: {names}.")]
                : [.. header.Faults(file)];
            faults.ForEach(problems.Add);
            IsReadable = faults.Count == 0;
        }
        catch (BadInputException bad)
        {
            problems.Add(bad);
        }
    }

    public string File { get; }

    public Problems Problems { get; }

    public bool IsWorkbook { get; }

    /// <summary>The header's cells, for a message.</summary>
    public string? Headings => header?.Headings;

    /// <summary>False if the table, or the rest of it, could not be read; the problem has then been listed.</summary>
    public bool IsReadable { get; private set; }

    /// <summary>The rows below the header, without empty ones, comments and repeats of the header.</summary>
    public IEnumerable<Row> Rows
    {
        get
        {
            using var source = rows.GetEnumerator();
            while (IsReadable && TryMove(source))
            {
                var (number, cells) = source.Current;
                if (number <= header!.Row.Number || IsFiller(cells))
                    continue;

                var row = new Row(this, number, cells);
                if (!IsWorkbook && cells.Skip(header.Row.Cells.Length).Any(cell => cell is not ""))
                    row.Fault(null, "The row has more cells than the header. Put quotes around a cell that has a comma in it.");
                yield return row;
            }
        }
    }

    public bool Has(Column column) => PlaceOf(column) is not null;

    public int? PlaceOf(Column column) => header?.PlaceOf(column);

    /// <summary>Takes off spaces, and the invisible marks that come with pasted text.</summary>
    internal static string Trim(string cell) => cell.Trim().Trim('\uFEFF', '\u200B', '\u200E', '\u200F', '\u001A', '\0').Trim();

    private bool IsFiller(string[] cells) =>
        cells.Skip(cells is [['#', ..], ..] ? 1 : 0).All(cell => cell is "") || cells is [['#', ' ', ..], ..]
        || cells.SequenceEqual(header!.Row.Cells);

    private bool TryMove(IEnumerator<SheetRow> source)
    {
        try
        {
            return source.MoveNext();
        }
        catch (BadInputException bad)
        {
            Problems.Add(bad);
            return IsReadable = false;
        }
    }
}
