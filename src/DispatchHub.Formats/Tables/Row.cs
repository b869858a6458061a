using System.Text.RegularExpressions;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Tables;

/// <summary>One row of a table. Each reading gives null for a blank cell, and also for a bad one, whose problem it lists.</summary>
internal sealed partial class Row(Table table, long index, string[] cells)
{
    /// <summary>The row's number, as a spreadsheet shows it.</summary>
    public long Index => index;

    public bool HasFaults { get; private set; }

    /// <summary>Empty where the cell is blank, or the table has no such column.</summary>
    public string this[Column column] => table.PlaceOf(column) is { } at && at < cells.Length ? cells[at] : "";

    public void Fault(Column? column, string message)
    {
        HasFaults = true;
        table.Problems.Add(new Problem(table.File, index, column?.Name, message));
    }

    /// <summary>Lists a problem for each of these cells that is blank.</summary>
    public void Require(params ReadOnlySpan<Column> columns)
    {
        foreach (var column in columns)
        {
            if (this[column] is "")
                Fault(column, "The cell is blank. Fill it in, or delete the row.");
        }
    }

    /// <summary>A code or a name, on one line.</summary>
    public string? Name(Column column) => Read<string?>(
        column,
        text => text.Length > Limits.NameLength ? null : text.Any(char.IsControl) ? ControlCharacters().Replace(text, " ") : text,
        text => $"{text.Quoted()} is over the limit of {Limits.NameLength} characters. Shorten it.");

    /// <summary>A name that a spreadsheet may have taken for a number.</summary>
    public string? Label(Column column) => Name(column) is { } name ? Written.Label(name) : null;

    public double? Number(Column column, double least, double most) => Read(
        column,
        text => Written.Number(text) is { } number && number >= least && number <= most ? number : (double?)null,
        text => $"{text.Quoted()} is not a number from {least} to {most}. Write it like 12.5 or 12,5.");

    public int? Whole(Column column, int least, int most) => Read(
        column,
        text =>
            Written.Number(text) is { } number && double.IsInteger(number) && number >= least && number <= most ? (int)number : (int?)null,
        text => $"{text.Quoted()} is not a whole number from {least} to {most}. Correct it.");

    public LocalDate? Date(Column column) => Read(column, Written.Date, Written.WhyNoDate);

    /// <summary>A time from midnight. A dash, as printed timetables have it, is blank.</summary>
    public Duration? Clock(Column column) => this[column] is "-" or "–" or "—" ? null : Read(column, ClockOf, WhyNoClock);

    /// <summary>A name that must be one of <paramref name="known"/>. Gives it as it is spelt there.</summary>
    public string? Reference(Column column, KnownNames known) => Name(column) is { } name ? Reference(column, name, known) : null;

    public string? Reference(Column column, string name, KnownNames known)
    {
        var found = known.Find(name);
        if (found is null)
            Fault(column, known.WhyUnknown(name));
        return found;
    }

    private static string WhyNoClock(string text) => Written.Number(text) is null
        ? $"{text.Quoted()} is not a time of day. Write it like 08:05 or 08:05:30."
        : $"{text.Quoted()} is a number, which could be hours and minutes or a part of a day. Write it like 08:05, or format it as a time.";

    private Duration? ClockOf(string text)
    {
        // Excel keeps a time as a part of a day, and shows it so once the cell has lost its format.
        if (PartOfDay().IsMatch(text))
            return Duration.FromSeconds(Math.Round(Written.Number(text)!.Value * NodaConstants.SecondsPerDay));

        // In a workbook 0.25 is 06:00 as likely as 00:25.
        return table.IsWorkbook && text is "0.25" ? null : Written.Clock(text);
    }

    private T? Read<T>(Column column, Func<string, T?> parse, Func<string, string> whyNot)
    {
        if (this[column] is not { Length: > 0 } text)
            return default;

        var value = parse(text);
        if (value is null)
            Fault(column, whyNot(text));
        return value;
    }

    [GeneratedRegex("^[01][.,][0-9]{3,20}$")]
    private static partial Regex PartOfDay();

    [GeneratedRegex(@"\s*\p{Cc}[\s\p{Cc}]*")]
    private static partial Regex ControlCharacters();
}
