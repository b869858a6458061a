using System.Globalization;
using DispatchHub.Core.Railways;
using NodaTime.Text;

namespace DispatchHub.Gateway.Nmea;

/// <summary>The usual sentence with a date: <c>GPRMC,hhmmss.ss,A,ddmm.mm,N,dddmm.mm,E,knots,course,ddmmyy</c>.</summary>
internal static class Rmc
{
    private const double KmInNauticalMile = 1.852;

    // GPS began in 1980.
    private static readonly LocalDatePattern DatePattern = LocalDatePattern.CreateWithInvariantCulture("ddMMyy").WithTwoDigitYearMax(79);

    public static Sentence Read(string[] fields) => fields switch
    {
        [_, _, "V", ..] => new Sentence.NoFix(),
        [_, var time, "A", var lat, var north, var lon, var east, var knots, _, var date, ..]
            when TimeOf(date, time) is { } at && Degrees(lat, north, "N", "S", 90) is { } y && Degrees(lon, east, "E", "W", 180) is { } x =>
            new Sentence.Fix(at, new GeoPoint(y, x), SpeedKmh(knots)),
        _ => new Sentence.Damaged(),
    };

    /// <summary>A speed that no train reaches is left out, and costs no position.</summary>
    private static double? SpeedKmh(string knots) =>
        Number(knots) is < 500 and var speed ? Math.Round((double)speed * KmInNauticalMile, 2) : null;

    private static Instant? TimeOf(string date, string time)
    {
        if (DatePattern.Parse(date) is not { Success: true } day || time.Split('.')[0].Length != 6 || Number(time) is not { } digits)
            return null;

        // Second 60 is a leap second.
        var (hours, minutes, seconds) = ((int)digits / 10_000, (int)digits / 100 % 100, digits % 100);
        return hours < 24 && minutes < 60 && seconds < 61
            ? day.Value.At(new LocalTime(hours, minutes)).InUtc().ToInstant() + Duration.FromMilliseconds((long)(seconds * 1000))
            : null;
    }

    private static double? Degrees(string text, string side, string positive, string negative, int most)
    {
        if (Number(text) is not { } digits || digits % 100 > 60 || (side != positive && side != negative))
            return null;
        var degrees = Math.Round(Math.Floor(digits / 100) + (digits % 100 / 60), 7);
        return degrees <= most ? (double)(side == positive ? degrees : -degrees) : null;
    }

    private static decimal? Number(string text) =>
        decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) ? number : null;
}
