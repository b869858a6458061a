using DispatchHub.Core.Punctuality;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Planning.Indicators;
using DispatchHub.Reports.Documents;

namespace DispatchHub.Reports.Daily;

/// <summary>The indicators, the late passenger trains, and the work done.</summary>
internal sealed class TrainTables(Findings findings, Words words)
{
    /// <summary>The punctuality return, form ДО-12, lists trains from this lateness on.</summary>
    private const int ListedFromMinutes = 3;

    /// <summary>The groups that ran, their total as null, and then transfer trains, which stand apart from it.</summary>
    private IEnumerable<ReportGroup?> Groups =>
        new ReportGroup?[] { ReportGroup.Passenger, ReportGroup.Suburban, ReportGroup.Freight, null, ReportGroup.Transfer }
            .Where(group => findings.Verdicts(group, Indicator.Ran).Any() || findings.Verdicts(group, Indicator.Departed).Any());

    public ReportTable Indicators()
    {
        var rows = from indicator in Enum.GetValues<Indicator>()
                   from @group in Groups
                   let verdicts = findings.Verdicts(@group, indicator).ToList()
                   where verdicts.Count > 0
                   select new IndicatorRow(indicator, @group, verdicts);

        Field<IndicatorRow> Counting(Outcome outcome, string title, bool onlyRunning = false) =>
            new(outcome.Id(), title, row => Count(row, onlyRunning, verdict => verdict.Outcome == outcome));

        var table = ReportTable.Of(
            "indicators", words["Indicators by group", "Показники за групами поїздів"],
            rows, row => $"{row.Indicator.Id()}/{KeyOf(row.Group)}",
            new("indicator", words["Indicator", "Показник"], row => Cell.Of(NameOf(row.Indicator))),
            new("group", words["Trains", "Поїзди"], row => Cell.Of(NameOf(row.Group))),
            Counting(Outcome.OnTime, words["On time", "За графіком"]),
            new("broughtBack", words["Brought back", "Уведено в графік"], row => Count(row, true, verdict => verdict.BroughtBack)),
            Counting(Outcome.Reduced, words["Lateness reduced", "Запізн. скорочено"], onlyRunning: true),
            Counting(Outcome.Unchanged, words["Lateness unchanged", "Запізн. без змін"], onlyRunning: true),
            Counting(Outcome.Late, words["Late", "Із запізн."]),
            Counting(Outcome.Unknown, words["Unknown", "Невідомо"]),
            new("cancelled", words["Cancelled", "Скасовано"],
                row => row.Indicator == Indicator.Ran ? Count(row, false, verdict => verdict.Outcome == Outcome.Cancelled) : Cell.Blank),
            new("fulfilment", "%",
                row => words.Number(Tally.Of(row.Verdicts).FulfilmentPercent, 1).From(row.Verdicts.Select(verdict => verdict.Run))));
        return table with
        {
            Rows = [.. table.Rows.Select(row => row with { IsTotal = row.Key.EndsWith(ReportTable.Total, StringComparison.Ordinal) })],
            Note = words[
                "Trains brought back came in late and left on time, and are among those on time. Unknown and cancelled trains count in no "
                + "percentage, and transfer trains in no total.",
                "Уведені в графік поїзди надійшли із запізненням, вийшли вчасно і входять до тих, що за графіком. Невідомі та скасовані "
                + "не входять до відсотків, передавальні — до підсумків."],
        };
    }

    public ReportTable LatePassengerTrains()
    {
        var late = findings.Ended
            .Where(run => run.Category.CarriesPeople && !run.IsCancelled)
            .Where(run => findings.Scope.Department is null || findings.LossesOf(run).Count > 0)
            .Select(run => (Run: run, First: run.Points.First(), Last: run.Points.Last(), Cause: findings.LossesOf(run).MainCause()))
            .Where(train => train.First.Lateness >= ListedFromMinutes || train.Last.Lateness >= ListedFromMinutes);
        var lateness = words["Min late", "Запізн., хв"];
        var table = ReportTable.Of(
            "late", words["Late passenger and suburban trains", "Пасажирські та приміські поїзди із запізненням"],
            late, train => $"{train.Run.Id}",
            new("train", words["Train", "Поїзд"], train => Cell.Of(train.Run.Id.Train).From([train.Run])),
            new("route", words["Route", "Маршрут"], train => Cell.Of(words.Route(train.Run))),
            new("due", words["Due at the end", "Кінець за графіком"], train => words.Time(train.Last.Planned)),
            new("entry", words["Start", "Початок"], train => words.Number(train.First.Lateness), lateness),
            new("exit", words["End", "Кінець"], train => words.Number(train.Last.Lateness), lateness),
            new("cause", words["Main cause", "Головна причина"], train => Cell.Of(train.Cause is { } cause ? words[cause.Name] : null)),
            new("department", words["Department", "Господарство"],
                train => Cell.Of(train.Cause is { } cause ? words[cause.Department] : null)));
        return table with
        {
            Note = words[
                "3 minutes late or more at origin, handover or destination, for reconciling with form ДО-12.",
                "Запізнення від 3 хвилин на початковій, стиковій або кінцевій станції, для звірки з формою ДО-12."],
        };
    }

    public ReportTable Work()
    {
        var meter = new WorkMeter(findings.Railway) { Covers = findings.IsOnLine };
        var rows = Groups.SelectMany(group =>
        {
            var runs = findings.Verdicts(group, Indicator.Ran).Select(verdict => verdict.Run).ToList();
            return new[]
            {
                WorkRow.Of(group, "planned", words["planned", "графік"], runs.Where(run => !run.IsExtra), meter.Planned),
                WorkRow.Of(group, "executed", words["executed", "факт"], runs, meter.Executed),
            };
        });

        Field<WorkRow> Figure(string id, string title, Func<TrainWork, double?> value, int decimals, string? group = null) =>
            new(id, title, row => words.Number(value(row.Work), decimals).From(row.Runs), group);

        var speed = words["Speed, km/h", "Швидкість, км/год"];
        var table = ReportTable.Of(
            "work", words["Train-km and speeds", "Поїздо-кілометри та швидкості"], rows, row => $"{KeyOf(row.Group)}/{row.Key}",
            new("group", words["Trains", "Поїзди"], row => Cell.Of(NameOf(row.Group))),
            new("graph", words["Graph", "Дані"], row => Cell.Of(row.Graph)),
            Figure("trains", words["Count", "Кількість"], work => work.Trains, 0),
            Figure("km", words["Train-km", "Поїздо-км"], work => work.Km, 0),
            Figure("hours", words["Train-hours", "Поїздо-год"], work => work.Hours, 1),
            Figure("running", words["Running", "Ходова"], work => work.RunningSpeed, 1, speed),
            Figure("technical", words["Technical", "Технічна"], work => work.TechnicalSpeed, 1, speed),
            Figure("sectional", words["Sectional", "Дільнична"], work => work.SectionalSpeed, 1, speed),
            Figure("route", words["Route", "Маршрутна"], work => work.RouteSpeed, 1, speed),
            Figure("coefficient", words["Speed coefficient", "Коефіцієнт швидкості"], work => work.SpeedCoefficient, 2));
        return table with
        {
            Rows = [.. table.Rows.Select(row => row with { IsTotal = row.Key.StartsWith(ReportTable.Total, StringComparison.Ordinal) })],
            Note = words[
                "Executed figures cover the stretches whose times are known. Running speed is an estimate: it leaves out an allowance "
                + "for each start and stop.",
                "Факт охоплює відрізки з відомим часом. Ходова швидкість розрахункова: без нормативного часу на розгін і сповільнення."],
        };
    }

    private static string KeyOf(ReportGroup? group) => group?.Id() ?? ReportTable.Total;

    private string NameOf(ReportGroup? group) => group is { } one ? words[one] : words["Total", "Разом"];

    private string NameOf(Indicator indicator) => indicator switch
    {
        Indicator.Departed => words["Departed", "Відправлення"],
        Indicator.Ran => words["Ran", "Прослідування"],
        _ => words["Arrived", "Прибуття"],
    };

    private Cell Count(IndicatorRow row, bool onlyRunning, Func<Verdict, bool> counted) =>
        onlyRunning && (row.Indicator != Indicator.Ran || row.Group is ReportGroup.Freight or ReportGroup.Transfer)
            ? Cell.Blank
            : words.Count(row.Verdicts.Where(counted).Select(verdict => verdict.Run));

    private sealed record IndicatorRow(Indicator Indicator, ReportGroup? Group, IReadOnlyList<Verdict> Verdicts);

    private sealed record WorkRow(ReportGroup? Group, string Key, string Graph, IReadOnlyList<Run> Runs, TrainWork Work)
    {
        public static WorkRow Of(ReportGroup? group, string key, string graph, IEnumerable<Run> runs, Func<Run, TrainWork> measure)
        {
            var measured = runs.Select(run => (Run: run, Work: measure(run))).Where(train => train.Work.Trains > 0).ToList();
            return new(group, key, graph, [.. measured.Select(train => train.Run)], TrainWork.Sum(measured.Select(train => train.Work)));
        }
    }
}
