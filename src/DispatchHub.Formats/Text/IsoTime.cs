namespace DispatchHub.Formats.Text;

/// <summary>ISO 8601 times with an offset, read from UTF-8 without allocating. Digits below 100 ns are dropped.</summary>
internal static class IsoTime
{
    public static readonly Instant Earliest = Instant.FromUtc(Limits.FirstYear, 1, 1, 0, 0);
    public static readonly Instant Latest = Instant.FromUtc(Limits.LastYear, 12, 31, 0, 0);

    public static bool IsPlausible(Instant time) => time >= Earliest && time <= Latest;

    public static Instant? Parse(string text) => Parse(System.Text.Encoding.UTF8.GetBytes(text));

    /// <summary>Any year from 1 to 9999 is read; see <see cref="IsPlausible"/>.</summary>
    public static Instant? Parse(ReadOnlySpan<byte> text)
    {
        if (!(Digits(ref text, 4, out var year) && Digits(ref text, '-', out var month) && Digits(ref text, '-', out var day))
            || text is not [(byte)'T' or (byte)'t' or (byte)' ', .. var rest]
            || !(Digits(ref rest, 2, out var hour) && Digits(ref rest, ':', out var minute)))
            return null;

        var second = Digits(ref rest, ':', out var written) ? written : 0;
        var fraction = Fraction(ref rest);
        if (year < 1 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month)
            || hour > 23 || minute > 59 || second > 60
            || OffsetMinutes(rest) is not { } offset)
            return null;

        // A leap second is read as the second before it.
        var seconds = (((hour * 60) + minute - offset) * 60L) + Math.Min(second, 59);
        var ticks = new DateTime(year, month, day).Ticks + (seconds * TimeSpan.TicksPerSecond) + fraction;
        return Instant.FromUnixTimeTicks(Math.Min(ticks, DateTime.MaxValue.Ticks) - DateTime.UnixEpoch.Ticks);
    }

    private static long Fraction(ref ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'.' or (byte)',', >= (byte)'0' and <= (byte)'9', ..])
            return 0;

        long ticks = 0;
        text = text[1..];
        for (var worth = TimeSpan.TicksPerSecond / 10; Digits(ref text, 1, out var digit); worth /= 10)
            ticks += digit * worth;
        return ticks;
    }

    private static int? OffsetMinutes(ReadOnlySpan<byte> text)
    {
        if (text is [(byte)'Z' or (byte)'z'])
            return 0;
        if (text is not [(byte)'+' or (byte)'-', .. var rest] || !Digits(ref rest, 2, out var hours))
            return null;

        var minutes = Digits(ref rest, ':', out var written) ? written : 0;
        return rest.IsEmpty && hours <= 18 && minutes < 60 ? (text[0] == '-' ? -1 : 1) * ((hours * 60) + minutes) : null;
    }

    /// <summary>Two digits after a separator, which the basic format leaves out.</summary>
    private static bool Digits(ref ReadOnlySpan<byte> text, char separator, out int value)
    {
        var rest = !text.IsEmpty && text[0] == separator ? text[1..] : text;
        if (!Digits(ref rest, 2, out value))
            return false;
        text = rest;
        return true;
    }

    private static bool Digits(ref ReadOnlySpan<byte> text, int count, out int value)
    {
        value = 0;
        if (text.Length < count)
            return false;

        foreach (var digit in text[..count])
        {
            if (!char.IsAsciiDigit((char)digit))
                return false;
            value = (value * 10) + (digit - '0');
        }

        text = text[count..];
        return true;
    }
}
