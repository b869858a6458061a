using DispatchHub.Core.Railways;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Folders;

/// <summary>Who holds each train number on which service dates. A number can mean only one run on a date.</summary>
internal sealed class NumberDiary<THolder>
    where THolder : notnull
{
    private readonly Dictionary<(string Train, LocalDate Date), THolder> dates = [];
    private readonly Dictionary<(string Train, IsoDayOfWeek Weekday), THolder> weekdays = [];
    private readonly Dictionary<(string Train, IsoDayOfWeek Weekday), (THolder, string)> someDateOn = [];

    // Most numbers have one path, and a year of its dates is not worth entering until a second comes.
    private readonly Dictionary<string, (TrainPath Path, THolder Holder)?> firsts = [];

    /// <summary>Books the path's days and gives null; or, if one is taken, books nothing and says by whom and when.</summary>
    public (THolder Holder, string When)? Book(TrainPath path, THolder holder)
    {
        if (firsts.TryAdd(path.Train, (path, holder)))
            return null;
        if (firsts[path.Train] is { } first)
            Enter(first.Path, first.Holder);
        firsts[path.Train] = null;
        return Enter(path, holder);
    }

    private (THolder Holder, string When)? Enter(TrainPath path, THolder holder)
    {
        var (train, later) = (path.Train, path.StartsDaysLater);
        var ownDates = path.Days.Dates.Select(date => date.PlusDays(later)).Order().ToList();
        var ownWeekdays = Enumerable.Range(1, 7)
            .Where(day => path.Days.IsDaily || path.Days.Weekdays.Contains((IsoDayOfWeek)day))
            .Select(day => (IsoDayOfWeek)(((day - 1 + later) % 7) + 1))
            .ToList();

        foreach (var date in ownDates)
        {
            if (dates.TryGetValue((train, date), out var other) || weekdays.TryGetValue((train, date.DayOfWeek), out other))
                return (other, $"on {date.Iso()}");
        }

        foreach (var day in ownWeekdays)
        {
            if (weekdays.TryGetValue((train, day), out var other))
                return (other, $"on {day}s");
            if (someDateOn.TryGetValue((train, day), out var clash))
                return clash;
        }

        ownWeekdays.ForEach(day => weekdays[(train, day)] = holder);
        foreach (var date in ownDates)
        {
            dates[(train, date)] = holder;
            if (!someDateOn.ContainsKey((train, date.DayOfWeek)))
                someDateOn[(train, date.DayOfWeek)] = (holder, $"on {date.Iso()}");
        }

        return null;
    }
}
