using System.Buffers;
using System.Globalization;

namespace DispatchHub.Reports;

/// <summary>Writes RFC 4180 rows field by field, building no strings on the way.</summary>
internal sealed class CsvRows(TextWriter output)
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\"\r\n\t");

    private bool rowBegun;

    public CsvRows Header(string columns)
    {
        output.Write(columns);
        End();
        return this;
    }

    /// <summary>Text that a spreadsheet would take for a formula or a signed number gets an apostrophe in front.</summary>
    public CsvRows Text(string? text)
    {
        text ??= "";
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', _, ..])
            text = $"'{text}";
        return Plain(text.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    public CsvRows Number<T>(T number, string? format = null)
        where T : ISpanFormattable
    {
        Span<char> buffer = stackalloc char[40];
        number.TryFormat(buffer, out var length, format, CultureInfo.InvariantCulture);
        return Plain(buffer[..length]);
    }

    public CsvRows Date(LocalDate date) => Number(date.ToDateOnly(), "O");

    /// <summary>ISO 8601 with the zone's offset. Fractions of a second stay, because lateness is rounded down from them.</summary>
    public CsvRows Time(Instant? time, DateTimeZone zone)
    {
        if (time is not { } instant)
            return Plain("");

        // The round-trip form is the fastest, and of fixed width: 2026-05-04T10:00:00.0000000+03:00.
        const int Fraction = 19, Offset = 27;
        Span<char> text = stackalloc char[33];
        instant.ToDateTimeOffset().ToOffset(TimeSpan.FromMinutes(zone.GetUtcOffset(instant).Seconds / 60)).TryFormat(text, out _, "O");
        Plain(text[..Fraction]);
        output.Write(text[Fraction..Offset].TrimEnd('0').TrimEnd('.'));
        output.Write(text[Offset..]);
        return this;
    }

    public void End()
    {
        output.Write('\n');
        rowBegun = false;
    }

    private CsvRows Plain(ReadOnlySpan<char> field)
    {
        if (rowBegun)
            output.Write(',');
        output.Write(field);
        rowBegun = true;
        return this;
    }
}
