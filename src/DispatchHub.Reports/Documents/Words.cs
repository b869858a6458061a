using System.Globalization;
using DispatchHub.Core;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Reports.Documents;

/// <summary>Writes words, numbers and times for one railway in one language, whatever the machine's locale.</summary>
internal sealed class Words(Language language, Railway railway)
{
    private static readonly string[] UkrainianMonths =
        ["січня", "лютого", "березня", "квітня", "травня", "червня", "липня", "серпня", "вересня", "жовтня", "листопада", "грудня"];

    private static readonly NumberFormatInfo UkrainianNumbers = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "\u00A0" };

    public Language Language => language;

    public Railway Railway => railway;

    public string this[string english, string ukrainian] => new Phrase(english, ukrainian).In(language);

    public string this[Phrase phrase] => phrase.In(language);

    public string this[Department department] =>
        department.Code == "" ? this[department.Name] : $"{this[department.Name]} ({department.Code})";

    public string this[ReportGroup group] => group switch
    {
        ReportGroup.Passenger => this["Passenger", "Пасажирські"],
        ReportGroup.Suburban => this["Suburban", "Приміські"],
        ReportGroup.Freight => this["Freight", "Вантажні"],
        _ => this["Transfer", "Передавальні"],
    };

    public Cell Number(double? value, int decimals = 0)
    {
        if (value is not { } exact)
            return Cell.Unknown;

        // Adding zero turns a negative zero into a plain one.
        var rounded = Math.Round(exact, decimals, MidpointRounding.AwayFromZero) + 0.0;
        var text = rounded.ToString($"N{decimals}", language == Language.Ukrainian ? UkrainianNumbers : NumberFormatInfo.InvariantInfo);
        return new Cell(rounded, text) { Decimals = decimals };
    }

    /// <summary>How many they are, opening into them.</summary>
    public Cell Count(IEnumerable<Run> runs)
    {
        var counted = runs.ToList();
        return Number(counted.Count).From(counted);
    }

    public Cell Date(LocalDate date) => new(date.ToDateOnly(), Format(date, "d MMM", "dd.MM"));

    /// <summary>To the minute, as lateness is.</summary>
    public Cell Time(Instant? time)
    {
        if (time is not { } instant)
            return Cell.Unknown;

        var local = instant.WithOffset(railway.Zone.GetUtcOffset(instant)).With(TimeAdjusters.TruncateToMinute);
        return new(local.ToDateTimeOffset(), $"{Date(local.Date).Text}\u00A0{Clock(instant)}".Replace(' ', '\u00A0'));
    }

    public string Clock(Instant time) => time.InZone(railway.Zone).ToString("HH:mm", CultureInfo.InvariantCulture);

    public string LongDate(LocalDate date) => Format(date, "d MMMM uuuu", $"d '{UkrainianMonths[date.Month - 1]}' uuuu");

    public string LongTime(Instant time) => $"{LongDate(railway.Settings.DateOf(time))}, {Clock(time)}";

    /// <summary>A station, the section between two, or the entry from a neighbour.</summary>
    public string Place(string? from, string to) =>
        from is null ? this[$"Entry at {railway.NameOf(to)}", $"Вхід на ст. {railway.NameOf(to)}"]
        : from == to ? railway.NameOf(to)
        : $"{railway.NameOf(from)} – {railway.NameOf(to)}";

    public string Route(Run run) => $"{railway.NameOf(run.Calls[0].Station)} – {railway.NameOf(run.Calls[^1].Station)}";

    private string Format(LocalDate date, string english, string ukrainian) =>
        date.ToString(this[english, ukrainian], CultureInfo.InvariantCulture);
}
