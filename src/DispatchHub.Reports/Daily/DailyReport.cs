using DispatchHub.Core;
using DispatchHub.Reports.Documents;
using DispatchHub.Reports.Results;

namespace DispatchHub.Reports.Daily;

/// <summary>All that goes into one report.</summary>
/// <param name="Background">The figures of the scope's <see cref="ReportScope.Background"/> days.</param>
/// <param name="Issued">The day as it stood when it closed, if it has.</param>
internal sealed record DailyReport(Findings Findings, IReadOnlyList<DayFigures> Background, IssuedReport? Issued, Instant Now)
{
    /// <summary>Time for delayed messages to come in, and for trains under way to move on into the next day.</summary>
    public static readonly Duration ClosesAfter = Duration.FromMinutes(30);

    private ReportScope Scope => Findings.Scope;

    private Interval Span => Scope.Span(Findings.Railway.Settings);

    public bool IsClosed => Now >= Span.End + ClosesAfter;

    public ReportDocument In(Language language)
    {
        var words = new Words(language, Findings.Railway);
        var overview = new Overview(Findings, Background, words);
        var losses = new LossTables(Findings, words);
        var trains = new TrainTables(Findings, words);
        var questions = new OpenQuestions(Findings, words);
        var changes = Issued is null ? null : new ChangeTable(Issued, Findings, words).Table();
        ReportTable?[] tables =
        [
            overview.Headlines(), overview.Groups(), overview.Trend(), losses.Departments(), losses.Incidents(),
            changes, trains.Indicators(), losses.Causes(), losses.Hours(), losses.TroubleSpots(), trains.LatePassengerTrains(),
            trains.Work(), questions.Summary(), .. questions.Lists(), losses.All(),
        ];
        return new(
            language,
            Scope.IsOneDay && Scope.Shift is null
                ? words["Daily report on train running", "Добовий звіт про виконання графіка руху"]
                : words["Report on train running", "Звіт про виконання графіка руху"],
            Findings.Railway.Settings.Name,
            Period(words),
            $"{words.LongTime(Span.Start)} – {words.LongTime(Scope.Shift is null ? Span.End - Duration.FromMinutes(1) : Span.End)}",
            Notice(words, changes is not null),
            new Lead(Findings, Background, words).Text(),
            words[$"Made {words.LongTime(Now)}", $"Складено {words.LongTime(Now)}"],
            [.. tables.OfType<ReportTable>()]);
    }

    private string Period(Words words)
    {
        string?[] parts =
        [
            Scope.IsOneDay ? words.LongDate(Scope.From) : $"{words.LongDate(Scope.From)} – {words.LongDate(Scope.To)}",
            Scope.Shift is { } shift ? words[$"shift {shift}", $"зміна {shift}"] : null,
            Scope.Line is { } line ? words[$"line {line}", $"лінія {line}"] : null,
            Scope.Department is { } department ? words[department] : null,
        ];
        return string.Join(" · ", parts.OfType<string>());
    }

    private string? Notice(Words words, bool changed) =>
        changed ? words[
            $"Changed since it was issued on {words.LongTime(Issued!.At)}. See “What changed”.",
            $"Змінено після видання {words.LongTime(Issued.At)}. Див. «Що змінилося»."]
        : !IsClosed ? words["Provisional: the period has not closed yet.", "Попередні дані: період ще не закрито."]
        : Findings.RecordEnds is { } end ? words[
            $"Incomplete: the record ends on {words.LongTime(end)}. Later trains are not counted.",
            $"Дані неповні: записи закінчуються {words.LongTime(end)}. Пізніші поїзди не враховано."]
        : null;
}
