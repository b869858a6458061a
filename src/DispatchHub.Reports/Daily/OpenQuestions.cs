using DispatchHub.Core.Attribution;
using DispatchHub.Core.Events;
using DispatchHub.Core.Punctuality;
using DispatchHub.Core.Runs;
using DispatchHub.Reports.Documents;

namespace DispatchHub.Reports.Daily;

/// <summary>What is still unknown, unexplained or disputed: how far the other figures can be trusted.</summary>
internal sealed class OpenQuestions(Findings findings, Words words)
{
    private const int PrintedRows = 15;

    private readonly List<Run> unknown =
    [
        .. findings.Sheet.Verdicts.Where(verdict => verdict.Outcome == Outcome.Unknown)
            .Select(verdict => verdict.Run).DistinctBy(run => run.Id),
    ];

    private readonly List<Loss> unexplained = [.. findings.Losses.Where(loss => loss.NeedsCause).OrderByDescending(loss => loss.Minutes)];
    private readonly List<Loss> disputed = [.. findings.Losses.Where(loss => loss.AwaitsCommission)];
    private readonly List<Run> cancelled = [.. findings.Ended.Where(run => run.Calls.Any(call => call.Cancelled != Sides.None))];

    private string Unknown => words["Trains with an unknown first or last time", "Поїзди з невідомим часом початку або кінця рейсу"];

    private string Unexplained => words["Losses whose cause is only assumed", "Втрати, причину яких лише припущено"];

    private string Disputed => words["Losses that await the commission", "Втрати, що очікують рішення комісії"];

    private string Differing => words["Times on which sources differ by over 2 min", "Розбіжності між джерелами понад 2 хв"];

    private string Idle => words["Causes given where nothing was lost", "Причини, вказані там, де втрат не було"];

    private string Cancelled => words["Trains cancelled wholly or in part", "Поїзди, скасовані повністю або частково"];

    public ReportTable Summary()
    {
        (string Key, string Title, Cell Count, Cell Minutes)[] rows =
        [
            ("unknown", Unknown, words.Count(unknown), Cell.Blank),
            Summed("unexplained", Unexplained, unexplained),
            Summed("disputed", Disputed, disputed),
            ("discrepancies", Differing, words.Count(Each(run => run.Discrepancies).Select(item => item.Run)), Cell.Blank),
            ("idle", Idle, words.Count(Each(run => run.IdleCauses).Select(item => item.Run)), Cell.Blank),
            ("cancelled", Cancelled, words.Count(cancelled), Cell.Blank),
            ("unnumbered", words["Movements with no number", "Рух без номера"], words.Number(findings.Unnumbered.Count), Cell.Blank),
        ];
        return ReportTable.Of(
            "questions", words["Unknown, unexplained or disputed", "Невідоме, непояснене та спірне"], rows, row => row.Key,
            new("what", words["What", "Що"], row => Cell.Of(row.Title)),
            new("count", words["Count", "Кількість"], row => row.Count),
            new("minutes", words["Minutes", "Хвилин"], row => row.Minutes));
    }

    /// <summary>A list for each question that has any.</summary>
    public IEnumerable<ReportTable> Lists()
    {
        ReportTable[] lists =
        [
            LossList.Of("disputed", Disputed, disputed, findings, words),
            LossList.Of("unexplained", Unexplained, unexplained, findings, words) with { PrintedRows = PrintedRows },
            Trains("unknown", Unknown, unknown, new("missing", words["No time at", "Немає часу"], run => Cell.Of(MissingEnds(run)))),
            Discrepancies(),
            IdleCauses(),
            Trains("cancelled", Cancelled, cancelled, new("part", words["Cancelled", "Скасовано"], run => Cell.Of(CancelledPart(run)))),
        ];
        return lists.Where(list => list.Rows.Count > 0);
    }

    private ReportTable Discrepancies() =>
        Listed<Discrepancy>(
            "discrepancies", Differing, run => run.Discrepancies,
            new("station", words["Station", "Станція"], row => Cell.Of(findings.Railway.NameOf(row.Item.Station))),
            new("side", words["Time of", "Операція"],
                row => Cell.Of(row.Item.Side == Sides.Arrival ? words["arrival", "прибуття"] : words["departure", "відправлення"])),
            new("kept", words["Kept", "Прийнято"], row => words.Time(row.Item.Kept.At)),
            new("keptFrom", words["From", "Джерело"], row => Cell.Of(row.Item.Kept.Evidence.Device)),
            new("other", words["Set aside", "Відхилено"], row => words.Time(row.Item.Other.At)),
            new("otherFrom", words["From", "Джерело"], row => Cell.Of(row.Item.Other.Evidence.Device)));

    private ReportTable IdleCauses() =>
        Listed<LossEntry>(
            "idle", Idle, run => run.IdleCauses,
            new("time", words["Entered", "Внесено"], row => words.Time(row.Item.Time)),
            new("place", words["Place", "Місце"], row => Cell.Of(words.Place(row.Item.From, row.Item.To))),
            new("cause", words["Cause", "Причина"],
                row => Cell.Of(string.Join("; ", SharesOf(row.Item).Select(share => words[findings.Railway.Causes[share.Cause].Name])))),
            new("note", words["Note", "Примітка"], row => Cell.Of(row.Item.Note)));

    private static IReadOnlyList<CauseShare> SharesOf(LossEntry entry) =>
        entry switch { CauseGiven given => given.Shares, RulingMade ruling => ruling.Shares, _ => [] };

    private IEnumerable<(Run Run, T Item, int Index)> Each<T>(Func<Run, IEnumerable<T>> items) =>
        findings.Ended.SelectMany(run => items(run).Select((item, index) => (run, item, index)));

    private ReportTable Listed<T>(
        string id, string title, Func<Run, IEnumerable<T>> items, params Field<(Run Run, T Item, int Index)>[] fields) =>
        ReportTable.Of(
            id, title, Each(items), row => $"{row.Run.Id}/{row.Index}",
            [new("train", words["Train", "Поїзд"], row => Cell.Of(row.Run.Id.Train).From([row.Run])), .. fields]) with
        { PrintedRows = PrintedRows };

    private ReportTable Trains(string id, string title, IEnumerable<Run> runs, Field<Run> last) =>
        ReportTable.Of(
            id, title, runs, run => $"{run.Id}",
            new("train", words["Train", "Поїзд"], run => Cell.Of(run.Id.Train).From([run])),
            new("category", words["Category", "Категорія"], run => Cell.Of(words[run.Category.Name])),
            new("route", words["Route", "Маршрут"], run => Cell.Of(words.Route(run))),
            new("due", words["Due to start", "Початок за графіком"], run => words.Time(run.PlannedStart)),
            last) with
        { PrintedRows = PrintedRows };

    private (string, string, Cell, Cell) Summed(string key, string title, List<Loss> losses) =>
        (key,
         title,
         words.Number(losses.Count).From(findings.RunsOf(losses)),
         words.Number(losses.Sum(loss => loss.Minutes)).From(findings.RunsOf(losses)));

    private string MissingEnds(Run run) =>
        run.HasActualTime
            ? string.Join(", ", new[] { run.Points.First(), run.Points.Last() }
                .Where(end => end.Actual is null).Select(end => findings.Railway.NameOf(end.Station)))
            : words["any station", "на жодній станції"];

    private string CancelledPart(Run run) =>
        run.IsCancelled
            ? words["wholly", "повністю"]
            : words.Place(
                run.Calls.First(call => call.Cancelled != Sides.None).Station,
                run.Calls.Last(call => call.Cancelled != Sides.None).Station);
}
