using System.Globalization;
using System.Text;
using CsvHelper;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Tables;

/// <summary>Separated values, in and out.</summary>
internal static class CsvSheet
{
    private const string FormulaStarts = "=+-@";

    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <param name="start">The stream's first bytes. They tell its encoding, and its separator: the one that gives the best header.</param>
    public static (Header? Header, IEnumerable<SheetRow> Rows) Open(
        string file, Stream stream, ReadOnlySpan<byte> start, IReadOnlyList<Column> columns)
    {
        var encoding = Encodings.Require(file, start);
        var top = encoding.GetString(start[..Math.Min(start.Length, Limits.RowBytes)]);
        var (separator, header) = Separators
            .Select(separator => (separator, Header: Header.Find(Rows(new StringReader(top), separator, file: null), columns)))
            .MaxBy(found => found.Header?.ColumnsFound ?? 0);

        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        return (header, Rows(new StreamReader(stream, strict, detectEncodingFromByteOrderMarks: false), separator, file));
    }

    /// <summary>UTF-8 with commas. Text that a spreadsheet would run as a formula gets an apostrophe, which reading takes off.</summary>
    public static byte[] Write(IEnumerable<Column> columns, IEnumerable<object?[]> rows)
    {
        using var content = new MemoryStream();
        using (var csv = CsvWriter.Create(content, new CsvWriterOptions { NewLine = "\n" }))
        {
            foreach (var row in rows.Prepend([.. columns.Select(column => column.Name)]))
            {
                foreach (var cell in row)
                {
                    var text = Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";
                    csv.WriteField(cell is string { Length: > 0 } && FormulaStarts.Contains(text[0]) ? $"'{text}" : text);
                }

                csv.EndRecord();
            }
        }

        return content.ToArray();
    }

    /// <param name="file">Null for a trial, which a fault only ends.</param>
    private static IEnumerable<SheetRow> Rows(TextReader text, char separator, string? file)
    {
        var unclosed = false;
        using var csv = CsvReader.Create(text, new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = true,
            MaxRecordSize = Limits.RowBytes,
            OnMalformedRecord = record => unclosed |= record.Reason == CsvMalformedReason.UnterminatedQuote,
        });
        for (var number = 1L; ; number++)
        {
            var fault = Next(csv, out var cells)
                ?? (unclosed ? "A quotation mark opens here and never closes. Close it, or take it out." : null);
            if (fault is not null && file is not null)
                throw new BadInputException([new Problem(file, number, null, fault)]);
            if (cells is null)
                yield break;
            yield return new SheetRow(number, cells);
        }
    }

    private static string? Next(CsvReader csv, out string[]? cells)
    {
        cells = null;
        try
        {
            if (!csv.Read())
                return null;
            if (csv.FieldCount > Limits.Columns)
                return $"The row is over the limit of {Limits.Columns} columns. Delete those that are not needed.";

            cells = Array.ConvertAll(csv.Current.ToArray(), Clean);
            return null;
        }
        catch (DecoderFallbackException)
        {
            return $"From here or soon after, the file {Encodings.Unknown}";
        }
        catch (CsvFormatException)
        {
            return $"The row is over the limit of {Limits.RowBytes >> 20} MB. Look for a quotation mark that never closes.";
        }
    }

    private static string Clean(string cell) =>
        Table.Trim(cell) is var text && text is ['\'', var first, ..] && FormulaStarts.Contains(first) ? text[1..] : text;
}
