using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Events;

// A number may come in quotes, and a name without them: devices and spreadsheets do both.
internal ref partial struct JsonFields
{
    public string Name(Field field)
    {
        var faults = Faults;
        var name = OptionalName(field);
        if (name is null && Faults == faults)
            Fault(field, "is missing.");
        return name ?? "";
    }

    public string? OptionalName(Field field)
    {
        if (!IsText(field))
            return null;

        var name = NamePool.Get(Scalar(field));
        if (name is null)
            Fault(field, $"must be one line of at most {Limits.NameLength} characters.");
        return name is "" ? null : name;
    }

    public string? OptionalText(Field field)
    {
        var text = IsText(field) ? Encoding.UTF8.GetString(Scalar(field)) : "";
        if (text.Length > Limits.NoteLength)
            Fault(field, $"is over the limit of {Limits.NoteLength} characters.");
        return text is "" ? null : text;
    }

    public T Word<T>(Field field, Words<T> words)
    {
        if (words.TryReadExact(Scalar(field), out var exact))
            return exact;

        var word = Name(field);
        if (!words.TryRead(word, out var value) && word is not "")
            Fault(field, $"cannot be {word.Quoted()}.{Suggestion.For(word, words.All, $"Use one of: {string.Join(", ", words.All)}.")}");
        return value!;
    }

    public long Whole(Field field, long least, long most)
    {
        var text = Scalar(field);
        if (Utf8Parser.TryParse(text, out long value, out var used) && used == text.Length && value >= least && value <= most)
            return value;
        if (Written.Number(Encoding.UTF8.GetString(text)) is { } real && double.IsInteger(real) && real >= least
            && real <= Math.Min(most, 1e15))
            return (long)real;

        Refuse(field, most == long.MaxValue ? $"a whole number from {least}" : $"a whole number from {least} to {most}");
        return least;
    }

    public int? OptionalWhole(Field field, int least, int most) => Has(field) ? (int)Whole(field, least, most) : null;

    public double Number(Field field, double least, double most)
    {
        var text = Scalar(field);
        var number = Utf8Parser.TryParse(text, out double value, out var used) && used == text.Length
            ? value
            : Written.Number(Encoding.UTF8.GetString(text));
        if (number >= least && number <= most)
            return number.Value;

        Refuse(field, $"a number from {least} to {most}");
        return least;
    }

    /// <param name="openEnded">Whether a time in the far future means "until further notice".</param>
    public Instant Time(Field field, bool openEnded = false)
    {
        if (IsoTime.Parse(Scalar(field)) is not { } time)
            Refuse(field, "an ISO 8601 time with its offset, like 2026-05-04T10:00:00+03:00");
        else if (IsoTime.IsPlausible(time))
            return time;
        else if (openEnded && time > IsoTime.Latest)
            return IsoTime.Latest;
        else
            Fault(field, $"is outside the years {Limits.FirstYear} to {Limits.LastYear}: a clock fault. Set the device's clock.");
        return IsoTime.Earliest;
    }

    public Instant? OptionalTime(Field field) => Has(field) ? Time(field) : null;

    public LocalDate? OptionalDate(Field field)
    {
        if (OptionalName(field) is not { } text)
            return null;

        var date = Written.Date(text);
        if (date is null)
            Fault(field, $"is unusable: {Written.WhyNoDate(text)}");
        return date;
    }

    public bool Flag(Field field)
    {
        var text = Scalar(field);
        if (Ascii.EqualsIgnoreCase(text, "true"u8) || text is [(byte)'1'])
            return true;
        if (!(text is [] or [(byte)'0'] || Ascii.EqualsIgnoreCase(text, "false"u8)))
            Refuse(field, "true or false");
        return false;
    }

    private bool IsText(Field field)
    {
        if (values[(int)field].Token is JsonTokenType.String or JsonTokenType.Number)
            return true;
        if (Has(field))
            Refuse(field, "text");
        return false;
    }

    private void Refuse(Field field, string expected)
    {
        if (Require(field))
            Fault(field, $"must be {expected}, not {Encoding.UTF8.GetString(Scalar(field)).Quoted()}.");
    }
}
