using DispatchHub.Core.Attribution;
using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;
using DispatchHub.Reports.Documents;

namespace DispatchHub.Reports.Daily;

/// <summary>One train of a report, opened: its losses, its times, and the raw events on which both rest.</summary>
internal sealed class TrainRecord(Run run, Words words)
{
    /// <summary>Each event that the run's record cites, with what it is cited for.</summary>
    public ILookup<EventId, string> Evidence { get; } =
        run.Losses
            .SelectMany(loss => loss.Evidence, (loss, id) => (Id: id, For: $"+{loss.Minutes}: {words.Place(loss.Step.From, loss.Step.To)}"))
            .Concat(run.Calls.SelectMany(call => TimesOf(call, words)))
            .Concat(run.History.Select(item => (item.Entry.Id, For: item.Withdrawal is null ? "" : words["withdrawn", "відкликано"])))
            .ToLookup(cited => cited.Id, cited => cited.For);

    /// <param name="events">Those of <see cref="Evidence"/> that the journal has, as they came.</param>
    public IReadOnlyList<ReportTable> Tables(IEnumerable<(EventId Id, string Raw)> events) =>
    [
        ReportTable.Of(
            "losses", words["Losses", "Втрати"], run.Losses.Index(), loss => $"{loss.Index}",
            new("minutes", words["Minutes", "Хвилин"], loss => words.Number(loss.Item.Minutes)),
            new("department", words["Department", "Господарство"], loss => Cell.Of(words[loss.Item.Department])),
            new("explanation", words["What happened", "Що сталося"], loss => Cell.Of(words[loss.Item.Explain(words.Railway)])),
            new("note", words["Note", "Примітка"], loss => Cell.Of(loss.Item.Note))),
        ReportTable.Of(
            "times", words["Times", "Час руху"], run.Calls.Index(), call => $"{call.Index}",
            [
                new("station", words["Station", "Станція"], call => Cell.Of(words.Railway.NameOf(call.Item.Station))),
                new("track", words["Track", "Колія"], call => Cell.Of(call.Item.Track)),
                .. Side(Sides.Arrival, words["Arrival", "Прибуття"]),
                .. Side(Sides.Departure, words["Departure", "Відправлення"]),
            ]),
        ReportTable.Of(
            "events", words["Raw events", "Первинні події"], events, e => $"{e.Id}@{e.Id.Time}",
            new("time", words["When", "Коли"], e => words.Time(e.Id.Time)),
            new("for", words["Shows", "Підтверджує"], e => Cell.Of(string.Join("; ", Evidence[e.Id].Where(use => use != "").Distinct()))),
            new("raw", words["As it came", "Як надійшла"], e => Cell.Of(e.Raw))),
    ];

    private static IEnumerable<(EventId Id, string For)> TimesOf(Call call, Words words)
    {
        if (call.Arrival is { } arrival)
            yield return (arrival.Evidence, $"{words.Railway.NameOf(call.Station)}, {words["arrival", "прибуття"]}");
        if (call.Departure is { } departure)
            yield return (departure.Evidence, $"{words.Railway.NameOf(call.Station)}, {words["departure", "відправлення"]}");
    }

    /// <summary>Lateness is rounded down, which whole minutes would not show.</summary>
    private Cell ToTheSecond(Instant time) => Cell.Of($"{words.Clock(time)}:{time.InUtc().Second:00}");

    private Field<(int Index, Call Item)>[] Side(Sides side, string heading)
    {
        var points = run.Points.Where(point => point.Side == side).ToDictionary(point => point.Call);

        Field<(int Index, Call Item)> Of(string id, string title, Func<TimingPoint, Cell> cell) =>
            new($"{id}{side}", title, call => points.TryGetValue(call.Index, out var point) ? cell(point) : Cell.Blank, heading);

        return
        [
            Of("planned", words["Planned", "Графік"], point => ToTheSecond(point.Planned)),
            Of("actual", words["Actual", "Факт"], point => point.Actual is { } actual ? ToTheSecond(actual.At) : Cell.Unknown),
            Of("late", words["Min late", "Запізн., хв"], point => words.Number(point.Lateness)),
        ];
    }
}
