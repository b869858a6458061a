using NodaTime.Text;

namespace DispatchHub.Reports.Daily;

/// <summary>Hours of duty. A shift belongs to the date on which it ends; one that ends at midnight, to the date just ended.</summary>
internal sealed record Shift(LocalTime Begins, LocalTime Ends)
{
    private static readonly LocalTimePattern Clock = LocalTimePattern.CreateWithInvariantCulture("H:mm");

    /// <summary><c>day</c>, <c>night</c> or <c>06:00-14:00</c>; null for anything else.</summary>
    public static Shift? Parse(string text) =>
        text.Trim().ToLowerInvariant().Replace("24:00", "0:00", StringComparison.Ordinal)
            .Split(['-', '–'], StringSplitOptions.TrimEntries) switch
        {
            ["day"] => new(new(8, 0), new(20, 0)),
            ["night"] => new(new(20, 0), new(8, 0)),
            [var from, var to] when (Clock.Parse(from), Clock.Parse(to)) is ({ Success: true } begins, { Success: true } ends) =>
                new(begins.Value, ends.Value),
            _ => null,
        };

    public Interval On(LocalDate day, DateTimeZone zone)
    {
        var end = (Ends == LocalTime.Midnight ? day.PlusDays(1) : day).At(Ends);
        var start = (Begins < Ends ? end.Date : end.Date.PlusDays(-1)).At(Begins);
        var (first, last) = (start.InZoneLeniently(zone).ToInstant(), end.InZoneLeniently(zone).ToInstant());

        // A shift that begins in an hour which the clocks skip may have nothing left.
        return new(Instant.Min(first, last), last);
    }

    public override string ToString() => $"{Clock.Format(Begins)}–{Clock.Format(Ends)}";
}
