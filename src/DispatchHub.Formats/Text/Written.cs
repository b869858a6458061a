using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime.Extensions;

namespace DispatchHub.Formats.Text;

/// <summary>Numbers, dates and clock times as people and spreadsheets write them. Each gives null for what it cannot be sure of.</summary>
internal static partial class Written
{
    private static readonly string[] NamedMonths = ["d MMM yyyy", "d MMMM yyyy", "d-MMM-yyyy", "d-MMM-yy", "MMM d, yyyy", "MMMM d, yyyy"];

    /// <summary>With a decimal point or comma, and perhaps spaces between the thousands.</summary>
    public static double? Number(string text)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            var plain = ThousandsGap().Replace(text, "").Replace('−', '-');
            if (plain.Contains('.') && plain.Contains(','))
                plain = plain.Replace(plain.IndexOf('.') < plain.IndexOf(',') ? "." : ",", "");
            if (!double.TryParse(plain.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out number))
                return null;
        }

        return double.IsFinite(number) ? number : null;
    }

    /// <summary>
    /// <c>2026-05-04</c>, <c>20260504</c> or <c>04.05.2026</c>; with slashes, only where day and month cannot be swapped.
    /// </summary>
    public static LocalDate? Date(string text)
    {
        // A program that took the column for numbers saves 20260504.0.
        if (WithPoint().IsMatch(text))
            text = Label(text);
        var match = DatePattern().Match(text);
        if (!match.Success)
            return SpreadsheetDate(text);
        if (IsAmbiguous(match))
            return null;

        var (year, month, day) = (Part(match, "year"), Part(match, "month"), Part(match, "day"));
        if (month > 12 && match.Groups["slash"].Success)
            (month, day) = (day, month);
        if (match.Groups["year"].Length == 2)
            year += 2000;
        return year is >= Limits.FirstYear and <= Limits.LastYear && month is >= 1 and <= 12 && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            ? new LocalDate(year, month, day)
            : null;
    }

    /// <summary>Why <see cref="Date"/> gave null, and the way out.</summary>
    public static string WhyNoDate(string text) => DatePattern().Match(text) is { Success: true } match && IsAmbiguous(match)
        ? $"{text.Quoted()} could have the day or the month first. Write it like 2026-05-04 or 04.05.2026."
        : $"{text.Quoted()} is not a date from {Limits.FirstYear} to {Limits.LastYear}. Write it like 2026-05-04 or 04.05.2026.";

    /// <summary>The time from midnight: <c>08:05</c>, <c>8:05:30</c>, <c>08.05</c>, <c>8:05 PM</c>, <c>25:10</c>, <c>03:30B</c>.</summary>
    public static Duration? Clock(string text)
    {
        var match = ClockPattern().Match(text);
        if (!match.Success)
            return null;

        var hour = Part(match, "hour");
        if (match.Groups["half"] is { Success: true } half)
        {
            if (hour is < 1 or > 12)
                return null;
            hour = (hour % 12) + (half.Value is "p" or "P" ? 12 : 0);
        }

        var seconds = (hour * 3600) + (Part(match, "minute") * 60) + Part(match, "second");
        return hour < Limits.RunDays * 24 ? Duration.FromSeconds(seconds) : null;
    }

    /// <summary>A train's or a track's number without what a spreadsheet adds to numbers: <c>6001.0</c>, <c>6 001</c>.</summary>
    public static string Label(string text) =>
        Grouped().IsMatch(text) ? string.Concat(text.Where(char.IsAsciiDigit))
        : WithPoint().IsMatch(text) && Number(text) is { } number && double.IsInteger(number) ? $"{number:0}"
        : text;

    /// <summary>The form that <see cref="Clock(string)"/> reads, with seconds only where there are some.</summary>
    public static string Clock(Duration time) =>
        string.Create(CultureInfo.InvariantCulture, $"{(int)time.TotalHours:00}:{time.Minutes:00}{time.Seconds:\\:00;;''}");

    public static string Iso(this LocalDate date) => NodaTime.Text.LocalDatePattern.Iso.Format(date);

    /// <summary>A date with its month's name, or Excel's count of days, which shows once a cell has lost its format.</summary>
    private static LocalDate? SpreadsheetDate(string text)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var days))
            return days is >= 30_000 and < 70_000 ? new LocalDate(1899, 12, 30).PlusDays(days) : null;
        return DateOnly.TryParseExact(text, NamedMonths, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            && date.Year is >= Limits.FirstYear and <= Limits.LastYear ? date.ToLocalDate() : null;
    }

    private static bool IsAmbiguous(Match date) =>
        date.Groups["slash"].Success && (Part(date, "day"), Part(date, "month")) is ( <= 12 and var day, <= 12 and var month)
        && day != month;

    private static int Part(Match match, string name) =>
        match.Groups[name] is { Success: true } part ? int.Parse(part.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"^[1-9][0-9]{0,2}[\s.,][0-9]{3}$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[0-9]+[.,](0+|[0-9]+[Ee]\+0?[0-9])$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"(?<=[0-9])[\s'’](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex ThousandsGap();

    [GeneratedRegex("""
        ^( (?<year>[0-9]{4}) [-./] (?<month>[0-9]{1,2}) [-./] (?<day>[0-9]{1,2})
         | (?<year>[0-9]{4}) (?<month>[0-9]{2}) (?<day>[0-9]{2})
         | (?<day>[0-9]{1,2}) \. (?<month>[0-9]{1,2}) \. (?<year>[0-9]{4}|[0-9]{2})
         | (?<day>[0-9]{1,2}) (?<slash>[-/]) (?<month>[0-9]{1,2}) [-/] (?<year>[0-9]{4}|(?<=/)[0-9]{2})
         ) ([T\ ]0?0:00(:00)?)? $
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex DatePattern();

    [GeneratedRegex("""
        ^(?<hour>[0-9]{1,3}) [-:.,] (?<minute>[0-5][0-9]) ([-:.] (?<second>[0-5][0-9]) ([.,][0-9]+)?)? (\s*(?<half>[AaPp])\.?[Mm]\.?|B)? $
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex ClockPattern();
}
