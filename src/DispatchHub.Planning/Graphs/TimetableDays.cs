using DispatchHub.Core.Railways;

namespace DispatchHub.Planning.Graphs;

/// <summary>The service dates that stand for a whole timetable.</summary>
internal static class TimetableDays
{
    /// <summary>A Monday in a week when no clock changes. Paths that are not tied to dates are judged in it.</summary>
    public static LocalDate OrdinaryMonday { get; } = new(2001, 1, 15);

    /// <summary>One date for each different set of trains and windows that a day and the day before it can bring together.</summary>
    public static IEnumerable<LocalDate> Distinct(Railway railway)
    {
        var calendars = railway.Timetable.Select(path => path.Days).Concat(railway.Facilities.Windows.Select(window => window.Days))
            .Where(days => !days.IsDaily)
            .ToList();
        var named =
            calendars.SelectMany(days => days.Dates).Distinct().SelectMany(date => new[] { date, date.PlusDays(1) }).Distinct().Order();
        string Running(LocalDate date) => string.Concat(calendars.Select(days => days.Include(date) ? '1' : '0'));
        return new DateInterval(OrdinaryMonday, OrdinaryMonday.PlusDays(6)).Concat(named)
            .DistinctBy(date => Running(date.PlusDays(-1)) + Running(date));
    }

    /// <summary>The date with most trains; of equals, the first from <paramref name="today"/> on.</summary>
    public static LocalDate Busiest(Railway railway, LocalDate today) =>
        new DateInterval(today, today.PlusDays(6))
            .Concat(railway.Timetable.SelectMany(path => path.Days.Dates).Distinct().Order())
            .MaxBy(date => railway.Timetable.Count(path => path.RunsOn(date)));
}
