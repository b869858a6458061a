using System.Globalization;
using System.IO.Compression;
using DispatchHub.Formats.Text;
using ExcelDataReader;

namespace DispatchHub.Formats.Tables;

/// <summary>An Excel workbook, with each cell as the text that it would have in a CSV file.</summary>
internal static class Workbook
{
    private const int MostRows = 1 << 20;

    // Excel keeps a time of day as a moment of this date, and 24:00 and above as the days after it.
    private static readonly DateTime DayZero = new(1899, 12, 31);

    public static bool IsOne(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The first of the sheets whose headers name the most columns.</summary>
    public static (Header? Header, IEnumerable<SheetRow> Rows) Open(string file, byte[] content, IReadOnlyList<Column> columns)
    {
        Encodings.RegisterCodePages();
        try
        {
            if (content[0] == 'P' && UnpackedBytes(content) > Limits.FileBytes)
                throw new BadInputException(
                    file, $"The workbook is over the limit of {Limits.FileBytes >> 20} MB, unpacked. Save it as CSV.");

            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(content));
            (Header? Header, IEnumerable<SheetRow> Rows) best = (null, []);
            do
            {
                var top = Rows(reader, after: 0).Take(Header.RowsSearched).ToList();
                if (Header.Find(top, columns) is { } header && header.ColumnsFound > (best.Header?.ColumnsFound ?? 0))
                    best = (header, [.. top, .. top.Count < Header.RowsSearched ? [] : Rows(reader, after: top[^1].Number)]);
            }
            while (reader.NextResult());
            return best;
        }
        catch (Exception fault) when (fault is not (BadInputException or OutOfMemoryException))
        {
            // The library reports a damaged workbook by whatever exception it runs into.
            throw new BadInputException(file, "The workbook is damaged or has a password. Open it, and save it again as XLSX or CSV.");
        }
    }

    private static double UnpackedBytes(byte[] content)
    {
        using var zip = new ZipArchive(new MemoryStream(content));
        return zip.Entries.Sum(entry => (double)entry.Length);
    }

    private static IEnumerable<SheetRow> Rows(IExcelDataReader reader, long after)
    {
        for (var number = after + 1; number <= MostRows && reader.Read(); number++)
        {
            var width = Math.Min(reader.FieldCount, Limits.Columns);
            while (width > 0 && reader.IsDBNull(width - 1))
                width--;
            if (width > 0)
                yield return new SheetRow(number, [.. Enumerable.Range(0, width).Select(at => TextOf(reader, at))]);
        }
    }

    private static string TextOf(IExcelDataReader reader, int at) => reader.GetValue(at) switch
    {
        TimeSpan span => Clock(span),
        DateTime time when time < DayZero.AddDays(Limits.RunDays) => Clock(time < DayZero ? time.TimeOfDay : time - DayZero),
        DateTime time => time.AddMilliseconds(500).ToString("s", CultureInfo.InvariantCulture).Replace("T00:00:00", ""),

        // Such a format is how a code keeps its leading zeros, and how 8.1 shows as the time 08.10.
        double number when reader.GetNumberFormatString(at) is ['0', ..] format && format.Trim('0') is "" or "."
            && double.Parse(number.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) == number
            => number.ToString(format, CultureInfo.InvariantCulture),
        var value => Table.Trim(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    private static string Clock(TimeSpan span) => Written.Clock(Duration.FromSeconds(Math.Round(span.TotalSeconds)));
}
