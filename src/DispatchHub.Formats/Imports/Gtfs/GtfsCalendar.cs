using DispatchHub.Core.Railways;
using DispatchHub.Formats.Tables;
using static DispatchHub.Formats.Imports.Gtfs.GtfsFeed;

namespace DispatchHub.Formats.Imports.Gtfs;

/// <summary>The dates of each service: <c>calendar.txt</c>, with the exceptions in <c>calendar_dates.txt</c>.</summary>
internal sealed class GtfsCalendar
{
    public static readonly Column Service = Needed("service_id");

    /// <summary>Feeds say "until further notice" with an end decades away.</summary>
    private const int MostYears = 5;

    private static readonly Column Start = Needed("start_date");
    private static readonly Column End = Needed("end_date");
    private static readonly Column Date = Needed("date");
    private static readonly Column Exception = Needed("exception_type");
    private static readonly Column[] Weekdays =
        [.. Enumerable.Range(1, 7).Select(day => Needed($"{(IsoDayOfWeek)day}".ToLowerInvariant()))];

    private readonly Dictionary<string, HashSet<LocalDate>> dates = [];
    private readonly Dictionary<string, (DateInterval Span, HashSet<IsoDayOfWeek> Weekdays)> weekly = [];
    private readonly GtfsOptions options;

    public GtfsCalendar(GtfsFeed feed, IReadOnlySet<string> services, GtfsOptions options, ImportLog log)
    {
        this.options = options;
        foreach (var row in feed.OptionalRows("calendar", [Service, Start, End, .. Weekdays]).Where(row => services.Contains(row[Service])))
            ReadWeeks(row, log);

        foreach (var row in feed.OptionalRows("calendar_dates", Service, Date, Exception).Where(row => services.Contains(row[Service])))
        {
            row.Require(Date, Exception);
            if ((row.Date(Date), row.Whole(Exception, 1, 2)) is ({ } date, { } type) && !(date < options.From || date > options.To)
                && (type == 1 ? DatesOf(row[Service]).Add(date) : DatesOf(row[Service]).Remove(date)))
                weekly.Remove(row[Service]);
        }
    }

    public HashSet<LocalDate> DatesOf(string service) => dates.TryGetValue(service, out var known) ? known : dates[service] = [];

    /// <summary>The services that are the same in every week from the feed's first date to its last, as weekdays.</summary>
    public Dictionary<string, RunningDays> Weekly()
    {
        var all = dates.Values.SelectMany(days => days).DefaultIfEmpty();
        var whole = new DateInterval(all.Min(), all.Max());
        return weekly.Where(service => service.Value.Span.Contains(whole) && service.Value.Weekdays.Count > 0)
            .ToDictionary(service => service.Key, service => new RunningDays(new HashSet<LocalDate>(), service.Value.Weekdays));
    }

    private void ReadWeeks(Row row, ImportLog log)
    {
        row.Require(Start, End);
        var weekdays = Weekdays.Index()
            .Where(day => row.Whole(day.Item, 0, 1) == 1)
            .Select(day => (IsoDayOfWeek)(day.Index + 1))
            .ToHashSet();
        var endless = row[End].Length == 8 && string.CompareOrdinal(row[End], $"{Limits.LastYear}") > 0 && row[End].All(char.IsAsciiDigit);
        if ((row.Date(Start), endless ? new LocalDate(Limits.LastYear, 1, 1) : row.Date(End)) is not ({ } start, { } end))
            return;

        (start, end) = (LocalDate.Max(start, options.From ?? start), LocalDate.Min(end, options.To ?? end));
        if (end > start.PlusYears(MostYears))
        {
            log.Count($"Services cut to their first {MostYears} years; --from picks a later start", row[Service]);
            end = start.PlusYears(MostYears);
        }

        if (end < start)
            return;
        weekly[row[Service]] = (new DateInterval(start, end), weekdays);
        DatesOf(row[Service]).UnionWith(new DateInterval(start, end).Where(date => weekdays.Contains(date.DayOfWeek)));
    }
}
