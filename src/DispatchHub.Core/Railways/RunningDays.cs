namespace DispatchHub.Core.Railways;

/// <summary>The days on which a path is used. With no dates and no weekdays it is used daily.</summary>
internal sealed record RunningDays(IReadOnlySet<LocalDate> Dates, IReadOnlySet<IsoDayOfWeek> Weekdays)
{
    public static RunningDays Daily { get; } = On();

    public bool IsDaily => Weekdays.Count == 7 || (Dates.Count == 0 && Weekdays.Count == 0);

    public static RunningDays On(params IEnumerable<LocalDate> dates) => new(dates.ToHashSet(), new HashSet<IsoDayOfWeek>());

    public bool Include(LocalDate date) => IsDaily || Dates.Contains(date) || Weekdays.Contains(date.DayOfWeek);
}
