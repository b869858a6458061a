using DispatchHub.Core.Railways;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Folders;

/// <summary>The timetable's <c>days</c>: dates, weekdays and ranges of weekdays.</summary>
internal static class DaysCell
{
    // Monday first; the first name of each is the one that is written.
    private static readonly string[][] Weekdays =
    [
        ["mon", "monday", "пн", "понеділок"],
        ["tue", "tuesday", "вт", "вівторок"],
        ["wed", "wednesday", "ср", "середа"],
        ["thu", "thursday", "чт", "четвер"],
        ["fri", "friday", "пт", "пятниця"],
        ["sat", "saturday", "сб", "субота"],
        ["sun", "sunday", "нд", "неділя"],
    ];

    /// <summary>Null if it has faults.</summary>
    public static RunningDays? Read(Row row, Column column)
    {
        if (row[column] is "" || Column.Key(row[column]) is "daily" or "щодня" or "щоденно")
            return RunningDays.Daily;

        var (dates, weekdays, sound) = (new HashSet<LocalDate>(), new HashSet<IsoDayOfWeek>(), true);
        foreach (var word in row[column].Split([' ', ',', ';', '\n', '\r', '\t', '\u00A0'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (Written.Date(word) is { } date)
            {
                dates.Add(date);
            }
            else if (Array.ConvertAll(word.Split('-', '–'), Weekday) is { Length: <= 2 } ends && !ends.Contains(-1))
            {
                weekdays.UnionWith(
                    Enumerable.Range(ends[0], ((ends[^1] - ends[0] + 7) % 7) + 1).Select(day => (IsoDayOfWeek)((day % 7) + 1)));
            }
            else if (word is not ("0:00" or "00:00" or "0:00:00" or "00:00:00"))
            {
                sound = false;
                row.Fault(column, char.IsAsciiDigit(word[0]) ? Written.WhyNoDate(word) : WhyNoWeekday(word));
            }
        }

        return sound ? new RunningDays(dates, weekdays) : null;
    }

    public static string Write(RunningDays days) =>
        string.Join(' ', days.Weekdays.Order().Select(day => Weekdays[(int)day - 1][0]).Concat(days.Dates.Order().Select(Written.Iso)));

    private static int Weekday(string word) => Array.FindIndex(Weekdays, names => names.Contains(Column.Key(word)));

    private static string WhyNoWeekday(string word) =>
        $"{word.Quoted()} is not a date or a weekday."
        + Suggestion.For(
            word, Weekdays.SelectMany(names => names), "Write them like 2026-05-04 or mon tue, or leave the cell blank for every day.");
}
