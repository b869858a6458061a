using DispatchHub.Core.Punctuality;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Reports.Documents;
using DispatchHub.Reports.Results;

namespace DispatchHub.Reports.Daily;

/// <summary>How punctual the period was, against the one before it and the month so far.</summary>
internal sealed class Overview(Findings findings, IReadOnlyList<DayFigures> background, Words words)
{
    private readonly List<DayFigures> days = [.. background, .. findings.FiguresByDay];

    private ReportScope Scope => findings.Scope;

    private string Kept => words["Kept to the graph, %", "Виконання графіка, %"];

    private string Trains => words["Trains run", "Прослідувало поїздів"];

    private string Late => words["Ran late", "Із запізненням"];

    private string Minutes => words["Minutes lost", "Втрачено хвилин"];

    public ReportTable Headlines()
    {
        Measure[] measures =
        [
            Fulfilment("fulfilment", Kept, null),
            Amount("trains", Trains, standing => standing.Judged(), Judged(null)),
            Amount("late", Late, standing => standing.Ran().Late, RanLate(null)),
            Amount("minutes", Minutes, standing => standing.Minutes, findings.RunsOf(findings.Losses)),
        ];
        var table = ReportTable.Of(
            TableIds.Headlines, words["At a glance", "Головне"], measures, measure => measure.Key,
            [new("figure", words["Figure", "Показник"], measure => Cell.Of(measure.Title)), .. Compared(null)]);
        return Scope.IsOneDay
            ? table with { Note = words["The month’s counts are means for a day.", "За місяць подано середнє на добу."] }
            : table;
    }

    public ReportTable Groups()
    {
        var now = Standing.Of(Scope.Days, days);
        var measures = Enum.GetValues<ReportGroup>()
            .Where(group => findings.Verdicts(group, Indicator.Ran).Any())
            .Select(group => Fulfilment(group.Id(), words[group], group));
        return ReportTable.Of(
            TableIds.Groups, words["How punctual were we?", "Як виконано графік?"], measures, measure => measure.Key,
            [
                new("group", words["Trains", "Поїзди"], measure => Cell.Of(measure.Title)),
                new("trains", words["Run", "Усього"], measure => words.Number(now.Judged(measure.Group)).From(measure.Runs)),
                new("late", words["Late", "Запізн."], measure => words.Count(RanLate(measure.Group))),
                .. Compared(Kept),
            ]);
    }

    /// <summary>Null until there are two days to join.</summary>
    public ReportTable? Trend()
    {
        var standings = Scope.Trend.Select(day => Standing.Of(new(day, day), days)).SkipWhile(day => day.Days.Count == 0).ToList();
        if (standings.Count(day => day.Days.Count > 0) < 2)
            return null;

        Field<Standing> Figure(string id, string title, Func<Standing, Cell> cell, string? group = null) =>
            new(id, title, day => Elsewhere(day, cell), group);

        var table = ReportTable.Of(
            TableIds.Trend, words["Day by day", "По добах"], standings, day => $"{day.Period.Start.ToDateOnly():O}",
            [
                new("day", words["Day", "Доба"], day => words.Date(day.Period.Start)),
                Figure("trains", Trains, day => words.Number(day.Judged())),
                Figure("late", Late, day => words.Number(day.Ran().Late)),
                Figure("minutes", Minutes, day => words.Number(day.Minutes)),
                Figure("fulfilment", words["All", "Усі"], day => words.Number(day.Ran().FulfilmentPercent, 1), Kept),
                .. new[] { ReportGroup.Passenger, ReportGroup.Suburban, ReportGroup.Freight }
                    .Select(group => Figure(group.Id(), words[group], day => words.Number(day.Ran(group).FulfilmentPercent, 1), Kept)),
            ]);
        return table with { Charts = [new(ChartKind.Line, Kept, ["fulfilment"]), new(ChartKind.Columns, Minutes, ["minutes"])] };
    }

    private IEnumerable<Field<Measure>> Compared(string? heading)
    {
        var (now, before, month) = (Standing.Of(Scope.Days, days), Standing.Of(Scope.Before, days), Standing.Of(Scope.MonthSoFar, days));
        yield return new(
            "now", Scope.IsOneDay ? words["This day", "Ця доба"] : words["These days", "Ці доби"],
            measure => measure.Of(now, 1).From(measure.Runs), heading);
        yield return new(
            "before", Scope.IsOneDay ? words["Day before", "Минула доба"] : words["Days before", "Минулі доби"],
            measure => Elsewhere(before, standing => measure.Of(standing, 1)), heading);
        if (Scope.IsOneDay)
        {
            yield return new(
                "month", words["Month so far", "З початку місяця"],
                measure => Elsewhere(month, standing => measure.Of(standing, standing.Days.Count)), heading);
        }
    }

    private static Cell Elsewhere(Standing standing, Func<Standing, Cell> cell) =>
        standing.Days.Count == 0
            ? Cell.Unknown
            : cell(standing) with { Days = new(standing.Period.Start.ToDateOnly(), standing.Period.End.ToDateOnly()) };

    private Measure Fulfilment(string key, string title, ReportGroup? group) =>
        new(key, title, (standing, _) => words.Number(standing.Ran(group).FulfilmentPercent, 1), Judged(group), group);

    private Measure Amount(string key, string title, Func<Standing, int> amount, IEnumerable<Run> runs) =>
        new(key, title, (standing, dayCount) => words.Number((double)amount(standing) / dayCount), runs);

    private IEnumerable<Run> Judged(ReportGroup? group) =>
        findings.Verdicts(group, Indicator.Ran).Where(verdict => verdict.Outcome is not (Outcome.Unknown or Outcome.Cancelled))
            .Select(verdict => verdict.Run);

    private IEnumerable<Run> RanLate(ReportGroup? group) =>
        findings.Verdicts(group, Indicator.Ran).Where(verdict => verdict.Outcome == Outcome.Late).Select(verdict => verdict.Run);

    /// <param name="Of">The figure of a period, with counts divided by a number of days.</param>
    private sealed record Measure(string Key, string Title, Func<Standing, int, Cell> Of, IEnumerable<Run> Runs, ReportGroup? Group = null);
}
