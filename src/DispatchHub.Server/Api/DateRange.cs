using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Hosting;

namespace DispatchHub.Server.Api;

/// <summary>The service dates that a query asks for: <c>date</c>, or <c>from</c> and <c>to</c>, both included.</summary>
internal static class DateRange
{
    /// <summary>Null if it names none.</summary>
    public static DateInterval? Of(string? date, string? from, string? to)
    {
        if (date is { Length: > 0 })
            return from is null && to is null
                ? new(Date(date), Date(date))
                : throw new BadInputException("date", "cannot go with from or to.");
        if (from is null && to is null)
            return null;

        var (first, last) = (Date(from ?? to!, "from"), Date(to ?? from!, "to"));
        return last < first ? throw new BadInputException("to", "is before from.")
            : Period.DaysBetween(first, last) < HttpLimits.QueryDays ? new(first, last)
            : throw new BadInputException("to", $"makes a range of over {HttpLimits.QueryDays} days. Ask in parts.");
    }

    public static LocalDate Date(string text, string name = "date") =>
        Written.Date(text) ?? throw new BadInputException(name, Written.WhyNoDate(text));
}
