using DispatchHub.Core.Attribution;
using DispatchHub.Reports.Documents;

namespace DispatchHub.Reports.Daily;

/// <summary>The lost minutes, summed by department, incident, cause, hour and place.</summary>
internal sealed class LossTables(Findings findings, Words words)
{
    private static readonly string[] ByKind = ["primary", "knockOn"];

    private string MinutesLost => words["Minutes lost", "Втрачено хвилин"];

    public ReportTable Departments()
    {
        var total = findings.Losses.Sum(loss => loss.Minutes);
        var shares = Costliest(loss => loss.Department.Id, loss => words[loss.Department]);
        var table = Table(
            TableIds.Departments, words["Whose minutes were they?", "Чиї це хвилини?"], WithTotal(shares),
            [
                Label("department", words["Department", "Господарство"]),
                new("trains", words["Trains ending late", "Завершили із запізненням"], share => words.Count(findings.Sheet.Charges
                    .Where(charge => charge.LateThrough is { } department && (share.Key == ReportTable.Total || share.Key == department.Id))
                    .Select(charge => charge.Run))),
                .. Minutes(),
                new("share", "%", share => words.Number(100.0 * share.Minutes / total).From(findings.RunsOf(share.Losses)), MinutesLost),
            ]);
        return table with
        {
            Charts = [new(ChartKind.Bars, MinutesLost, ByKind)],
            Note = words[
                "A train that ends late counts for the department with most of its minutes. Transfer trains are left out.",
                "Поїзд, що завершив рейс із запізненням, віднесено на господарство з найбільшою часткою хвилин. Без передавальних."],
        };
    }

    public ReportTable Incidents()
    {
        var incidents = Incident.Behind(findings.Sheet.Charges.Select(charge => charge.Run)).Take(5);
        return ReportTable.Of(
            TableIds.Incidents, words["Which incidents cost most?", "Які випадки коштували найбільше?"],
            incidents, incident => incident.Root.Key,
            new("began", words["Began", "Початок"], incident => words.Time(incident.Root.At)),
            new("place", words["Place", "Місце"], incident => Cell.Of(words.Place(incident.Root.From, incident.Root.To))),
            new("cause", words["What happened", "Що сталося"], incident => Cell.Of(Story(incident))),
            new("department", words["Department", "Господарство"], incident => Cell.Of(words[incident.Root.Cause.Department])),
            new("trains", words["Trains", "Поїздів"], incident => words.Count(findings.RunsOf(incident.Losses))),
            new("minutes", words["Minutes", "Хвилин"], incident => Sum(incident.Losses)));
    }

    public ReportTable Causes() =>
        Table(
            "causes", words["Causes", "Причини"], WithTotal(Costliest(loss => loss.Cause.Id, loss => words[loss.Cause.Name])),
            [
                Label("cause", words["Cause", "Причина"]),
                new("department", words["Department", "Господарство"],
                    share => Cell.Of(share.Key == ReportTable.Total ? null : words[share.Losses[0].Department])),
                Trains(),
                .. Minutes(),
            ]) with
        {
            Note = words[
                "Knock-on minutes were lost waiting for another train, and go to the cause that made that train late.",
                "Вторинні хвилини втрачено в очікуванні іншого поїзда; їх віднесено на причину його запізнення."],
        };

    public ReportTable? Hours()
    {
        if (findings.Losses.Count == 0)
            return null;

        var zone = findings.Railway.Zone;
        var byHour = findings.Losses.ToLookup(loss => loss.When.Start.InZone(zone).Hour);
        var first = findings.Scope.Span(findings.Railway.Settings).Start.InZone(zone).Hour;
        var hours = Enumerable.Range(first, 24).Select(hour => new Share($"{hour % 24}", $"{hour % 24:00}", [.. byHour[hour % 24]]));
        var title = words["Minutes lost by hour", "Втрачені хвилини за годинами"];
        return Table(TableIds.Hours, title, hours, [Label("hour", words["Hour", "Година"]), .. Minutes()])
            with
        { Charts = [new(ChartKind.Columns, title, ByKind)], PrintedRows = 0 };
    }

    public ReportTable TroubleSpots()
    {
        int DaysOf(Share share) => share.Losses.Select(findings.DayOf).Distinct().Count();

        var places = Costliest(loss => PlaceKey(loss.Step), loss => words.Place(loss.Step.From, loss.Step.To))
            .Where(place => place.Losses.DistinctBy(loss => loss.Run).Count() > 1);
        Field<Share>[] days = findings.Scope.IsOneDay
            ? []
            : [new("days", words["Days", "Діб"], place => words.Number(DaysOf(place)).From(findings.RunsOf(place.Losses)))];
        var table = Table(
            "spots", words["Where time is lost again and again", "Де час втрачають знову і знову"], places,
            [
                Label("place", words["Place", "Місце"]),
                new("cause", words["Main cause", "Головна причина"], place => Cell.Of(words[place.Losses.MainCause()!.Name])),
                .. days,
                Trains(),
                .. Minutes(),
            ]);
        return table with
        {
            Charts = [new(ChartKind.Bars, MinutesLost, ByKind)],
            PrintedRows = 12,
            Note = words[
                "Stations and sections where more than one train lost time.",
                "Станції та перегони, де час втратив більш ніж один поїзд."],
        };
    }

    public ReportTable All() =>
        LossList.Of("losses", words["All losses", "Усі втрати"], findings.Losses, findings, words) with { PrintedRows = 0 };

    /// <summary>A section is one place, whichever way the train ran.</summary>
    private static string PlaceKey(Step step) =>
        string.CompareOrdinal(step.From, step.To) <= 0 ? $"{step.From}/{step.To}" : $"{step.To}/{step.From}";

    private string Story(Incident incident)
    {
        var root = incident.Root;
        var train = root.Run is { } run ? words[$"Train {run.Train}. ", $"Поїзд {run.Train}. "] : "";
        var assumed = root.Basis == Basis.Default ? words[" (assumed)", " (припущення)"] : "";
        var note = incident.Losses.Select(loss => loss.Note).FirstOrDefault(text => !string.IsNullOrWhiteSpace(text));
        return $"{train}{words[root.Cause.Name]}{assumed}{(note is null ? "" : words[$": “{note}”", $": «{note}»"])}";
    }

    private static ReportTable Table(string id, string title, IEnumerable<Share> shares, Field<Share>[] fields) =>
        ReportTable.Of(id, title, shares, share => share.Key, fields);

    private List<Share> Costliest(Func<Loss, string> key, Func<Loss, string> label) =>
    [
        .. findings.Losses.GroupBy(key, (id, losses) => new Share(id, label(losses.First()), [.. losses]))
            .OrderByDescending(share => share.Minutes)
            .ThenBy(share => share.Key, StringComparer.Ordinal),
    ];

    private List<Share> WithTotal(List<Share> shares) =>
        shares.Count < 2 ? shares : [.. shares, new(ReportTable.Total, words["Total", "Разом"], findings.Losses)];

    private static Field<Share> Label(string id, string title) => new(id, title, share => Cell.Of(share.Label));

    private Field<Share> Trains() =>
        new("trains", words["Trains", "Поїздів"], share => words.Count(findings.RunsOf(share.Losses)));

    private Field<Share>[] Minutes() =>
    [
        new("primary", words["Primary", "Первинні"], share => Sum([.. share.Losses.Where(loss => !loss.IsKnockOn)]), MinutesLost),
        new("knockOn", words["Knock-on", "Вторинні"], share => Sum([.. share.Losses.Where(loss => loss.IsKnockOn)]), MinutesLost),
        new("minutes", words["All", "Разом"], share => Sum(share.Losses), MinutesLost),
    ];

    private Cell Sum(IReadOnlyList<Loss> losses) => words.Number(losses.Sum(loss => loss.Minutes)).From(findings.RunsOf(losses));

    private sealed record Share(string Key, string Label, IReadOnlyList<Loss> Losses)
    {
        public int Minutes { get; } = Losses.Sum(loss => loss.Minutes);
    }
}
