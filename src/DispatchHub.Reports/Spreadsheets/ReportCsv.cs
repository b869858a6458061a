using System.Text;
using DispatchHub.Reports.Documents;

namespace DispatchHub.Reports.Spreadsheets;

/// <summary>The report as CSV. It begins with a byte order mark, without which Excel misreads Cyrillic.</summary>
internal static class ReportCsv
{
    /// <summary>Every table under its title, with all rows padded to one width, since some readers insist on it.</summary>
    public static byte[] Write(ReportDocument report) =>
        Write(
        [
            .. new[] { report.Title, report.Railway, report.Period, report.Hours, report.Notice }.OfType<string>().Select(Line),
            .. report.Tables.SelectMany(table => RowsOf(table).Prepend(Line(table.Title)).Prepend([])),
        ]);

    public static byte[] Write(ReportTable table) => Write([.. RowsOf(table)]);

    private static IReadOnlyList<Cell> Line(string text) => [Cell.Of(text)];

    private static IEnumerable<IReadOnlyList<Cell>> RowsOf(ReportTable table) =>
        table.Rows.Select(row => row.Cells).Prepend([.. table.Columns.Select(column => Cell.Of(column.FullTitle))]);

    private static byte[] Write(List<IReadOnlyList<Cell>> rows)
    {
        var width = rows.Max(row => row.Count);
        using var file = new MemoryStream();
        using (var text = new StreamWriter(file, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true)))
        {
            var csv = new CsvRows(text);
            foreach (var row in rows)
            {
                foreach (var cell in row.Concat(Enumerable.Repeat(Cell.Blank, width - row.Count)))
                    Write(csv, cell);
                csv.End();
            }
        }

        return file.ToArray();
    }

    private static CsvRows Write(CsvRows csv, Cell cell) => cell.Value switch
    {
        double number => csv.Number(number, $"F{cell.Decimals}"),
        DateOnly date => csv.Number(date, "O"),
        DateTimeOffset time => csv.Number(time, "yyyy-MM-ddTHH:mm:sszzz"),
        var other => csv.Text(other as string),
    };
}
