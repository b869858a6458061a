using System.Globalization;
using DispatchHub.Core;
using DispatchHub.Planning.Studies;

namespace DispatchHub.Server.Planner;

/// <summary>Prints a study's sheets as plain tables.</summary>
internal static class StudyText
{
    public static void Write(this TextWriter output, IEnumerable<Sheet> sheets, Language language)
    {
        foreach (var sheet in sheets.Where(sheet => sheet.Rows.Count > 0 || sheet.Note is not null))
        {
            output.WriteLine(sheet.Title.In(language));
            if (sheet.Rows.Count > 0)
                WriteRows(output, sheet, language);
            foreach (var line in sheet.Note?.In(language).Split('\n') ?? [])
                output.WriteLine($"  {line}");
            output.WriteLine();
        }
    }

    private static void WriteRows(TextWriter output, Sheet sheet, Language language)
    {
        string Text(object? cell) =>
            cell is Phrase phrase ? phrase.In(language) : cell is null ? "-" : Convert.ToString(cell, CultureInfo.InvariantCulture)!;
        List<(string[] Cells, bool Flagged)> lines =
            [.. sheet.Rows.Select((row, i) => (row.Select(Text).ToArray(), sheet.Flagged.Contains(i)))];
        if (sheet.Columns.Count > 0)
            lines.Insert(0, ([.. sheet.Columns.Select(column => column.Name.In(language))], false));

        var columns = Enumerable.Range(0, lines[0].Cells.Length)
            .Select(
                at => (Width: lines.Max(line => line.Cells[at].Length), Numeric: sheet.Rows.All(row => row[at] is null or int or double)))
            .ToList();
        foreach (var (cells, flagged) in lines)
        {
            var padded = cells.Zip(columns, (cell, column) => column.Numeric ? cell.PadLeft(column.Width) : cell.PadRight(column.Width));
            output.WriteLine($"{(flagged ? '!' : ' ')} {string.Join("  ", padded)}".TrimEnd());
        }
    }
}
