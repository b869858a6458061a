using System.Xml.Linq;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Imports.RailMl;

/// <summary>Operating periods: a bit for each day of the timetable period, or weekdays with holidays and special dates.</summary>
internal sealed class RailMlCalendar(RailMlIndex timetablePeriods, ImportLog log)
{
    private const int MostDays = 5 * 366;

    private readonly Dictionary<XElement, RunningDays?> known = [];

    /// <summary>Null for a period with no day in it.</summary>
    public RunningDays? DaysOf(XElement period) => known.TryGetValue(period, out var days) ? days : known[period] = Read(period);

    private static bool Marks(XElement? rule, IsoDayOfWeek day) => rule.Text("operatingCode")?.ElementAtOrDefault((int)day - 1) == '1';

    private RunningDays? Read(XElement period)
    {
        var timetable = timetablePeriods.Follow(period, "timetablePeriodRef")
            ?? (timetablePeriods.All.ToList() is [var only] ? only : null);
        var (mask, rules) = (period.Attribute("bitMask")?.Value.Trim(), period.At("operatingDay").ToList());
        var (start, end) =
            (Date(period, "startDate") ?? Date(timetable, "startDate"), Date(period, "endDate") ?? Date(timetable, "endDate"));
        var specials = period.At("specialService").ToList();
        HashSet<LocalDate> dates;
        if (mask is { Length: > 0 } && (Date(timetable, "startDate") ?? start) is { } first)
        {
            // The mask spans the timetable period, though some programs write only the operating period's part of it.
            first = Between(start, end).Count() == mask.Length ? start!.Value : first;
            dates = [.. mask.Take(MostDays).Index().Where(bit => bit.Item == '1').Select(bit => first.PlusDays(bit.Index))];
        }
        else if ((start is null || end is null) && (rules.Count > 0 || specials.Count == 0))
        {
            if (mask is { Length: > 0 } && rules.Count == 0)
                log.Problems.Add(period.Fault("bitMask", "The mask has no first day. Give the timetablePeriod its startDate."));
            if (specials.Count > 0)
                log.Count("Operating periods with no start and end, whose special dates are left out", period.Text("id") ?? "");
            var weekdays = Enumerable.Range(1, 7)
                .Select(day => (IsoDayOfWeek)day)
                .Where(day => rules.Count == 0 || rules.Exists(rule => Marks(rule, day)));
            return weekdays.Any() ? new RunningDays(new HashSet<LocalDate>(), weekdays.ToHashSet()) : null;
        }
        else
        {
            var holidays = (timetable?.At("holidays", "holiday") ?? []).Select(day => Date(day, "holidayDate")).ToHashSet();
            var onlySpecial = specials.Exists(special => special.Text("type") == "include");
            dates =
                [.. Between(start, end).Where(date => rules.Count == 0 ? !onlySpecial : rules.Exists(rule => Holds(rule, date, holidays)))];
            specials.ForEach(special => Apply(special, dates));
        }

        var offset = Math.Clamp((int)(period.Number("dayOffset") ?? 0), -Limits.RunDays, Limits.RunDays);
        return dates.Count > 0 ? RunningDays.On(dates.Select(date => date.PlusDays(offset))) : null;
    }

    private bool Holds(XElement rule, LocalDate date, HashSet<LocalDate?> holidays)
    {
        var deviance = rule.At("operatingDayDeviance")
            .Where(deviance => holidays.Contains(date.PlusDays(-(int)Math.Clamp(deviance.Number("holidayOffset") ?? 0, -7, 7))))
            .MinBy(deviance => deviance.Number("ranking") ?? double.MaxValue);
        return !(date < Date(rule, "startDate") || date > Date(rule, "endDate")) && Marks(deviance ?? rule, date.DayOfWeek);
    }

    private void Apply(XElement special, HashSet<LocalDate> dates)
    {
        var single = Date(special, "singleDate");
        var span = Between(single ?? Date(special, "startDate"), single ?? Date(special, "endDate"));
        if (special.Text("type") == "exclude")
            dates.ExceptWith(span);
        else
            dates.UnionWith(span);
    }

    private static IEnumerable<LocalDate> Between(LocalDate? start, LocalDate? end) =>
        start <= end ? new DateInterval(start.Value, end.Value).Take(MostDays) : [];

    /// <summary>An XML date may end in an offset, which says nothing of the day.</summary>
    private LocalDate? Date(XElement? element, string attribute)
    {
        if (element?.Text(attribute) is not { } text)
            return null;

        var date = Written.Date(text[..Math.Min(10, text.Length)]);
        if (date is null)
        {
            log.Problems.Add(element.Fault(attribute, Written.WhyNoDate(text)));
            element.SetAttributeValue(attribute, null);
        }

        return date;
    }
}
