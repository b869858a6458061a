using DispatchHub.Core.Events;
using DispatchHub.Core.Punctuality;
using DispatchHub.Core.Railways;
using DispatchHub.Reports.Documents;
using DispatchHub.Reports.Results;

namespace DispatchHub.Reports.Daily;

/// <summary>What a ruling, a correction or a late message has changed since the day was issued.</summary>
internal sealed class ChangeTable(IssuedReport issued, Findings findings, Words words)
{
    private readonly IssuedReport now = IssuedReport.Of(findings, issued.At);

    /// <summary>Null where nothing has.</summary>
    public ReportTable? Table()
    {
        var table = ReportTable.Of(
            "changes", words["What changed", "Що змінилося"], Groups().Concat(Departments()).Concat(Trains()), change => change.Key,
            new("what", words["What", "Що"], change => change.What),
            new("before", words["As issued", "Було"], change => Cell.Of(change.Before)),
            new("now", words["Now", "Стало"], change => Cell.Of(change.Now)),
            new("entry", words["Last entry on the train", "Останній запис про поїзд"], change => Cell.Of(change.Entry)));
        return table.Rows.Count == 0 ? null : table with { PrintedRows = 60 };
    }

    private IEnumerable<Change> Groups() =>
        from @group in Enum.GetValues<ReportGroup>()
        let before = issued.Figures.Groups[@group.Id()]
        let after = now.Figures.Groups[@group.Id()]
        from indicator in new (string Id, string Title, Func<GroupFigures, string> Tell)[]
        {
            ("departed", words["departed", "відправлення"], figures => Tell(figures.Departed)),
            ("ran", words["ran", "прослідування"], Tell),
            ("arrived", words["arrived", "прибуття"], figures => figures.Arrived is { } arrived ? Tell(arrived) : ""),
        }
        where indicator.Tell(before) != indicator.Tell(after)
        let what = Cell.Of($"{words[@group]}, {indicator.Title}")
        select new Change($"{@group.Id()}/{indicator.Id}", what, indicator.Tell(before), indicator.Tell(after));

    private IEnumerable<Change> Departments() =>
        from id in issued.Figures.Departments.Keys.Union(now.Figures.Departments.Keys)
        let before = issued.Figures.Departments.GetValueOrDefault(id, new(0, 0))
        let after = now.Figures.Departments.GetValueOrDefault(id, new(0, 0))
        where before != after
        select new Change($"department/{id}", Cell.Of(words[Department.Of(id)]), Tell(before), Tell(after));

    private IEnumerable<Change> Trains()
    {
        var runs = IssuedReport.RunsIn(findings).ToLookup(run => run.Id.ToString());
        return from id in now.Trains.Keys.Union(issued.Trains.Keys)
               let before = issued.Trains.GetValueOrDefault(id)
               let after = now.Trains.GetValueOrDefault(id)
               where before is null || after is null || !before.SameAs(after)
               let number = (before ?? after)!.Train
               let entries = runs[id].SelectMany(run => run.History).Select(item => (Entry?)item.Withdrawal ?? item.Entry)
               let what = Cell.Of(words[$"Train {number}", $"Поїзд {number}"]).From(runs[id])
               select new Change(id, what, Tell(before, after), Tell(after, before), Tell(entries.MaxBy(entry => entry.Time)));
    }

    private string Tell(EndFigures end) =>
        words[
            $"on time {end.OnTime}, late {end.Late}, unknown {end.Unknown}",
            $"за графіком {end.OnTime}, із запізненням {end.Late}, невідомо {end.Unknown}"];

    private string Tell(GroupFigures group) =>
        $"{words.Number(group.FulfilmentPercent, 1).Text}%: {Tell(new EndFigures(group.Ran.OnTime, group.Ran.Late, group.Ran.Unknown))}";

    private string Tell(DepartmentFigures figures) =>
        words[$"{figures.Minutes} min, late trains {figures.Trains}", $"{figures.Minutes} хв, поїздів із запізненням {figures.Trains}"];

    /// <summary>How it ended, and those of its losses in which it differs from the other.</summary>
    private string Tell(IssuedTrain? train, IssuedTrain? other)
    {
        if (train is null)
            return words["not in this day", "не в цій добі"];

        var end = train switch
        {
            { Ran: Outcome.Cancelled } => words["cancelled", "скасовано"],
            { Lateness: null } => words["end unknown", "кінець невідомий"],
            { Lateness: 0 } => words["ended on time", "завершив вчасно"],
            _ => words[$"ended {train.Lateness} min late", $"завершив із запізненням {train.Lateness} хв"],
        };
        var losses = train.Minutes.Where(cause => other?.Minutes.GetValueOrDefault(cause.Key) != cause.Value)
            .Select(cause => $"{words[findings.Railway.Causes[cause.Key].Name]}, {cause.Value} {words["min", "хв"]}");
        return string.Join("; ", losses.Prepend(end));
    }

    private string? Tell(Entry? entry) =>
        entry is null
            ? null
            : $"{entry.Author ?? entry.Id.Device}, {words.Time(entry.Time).Text}{(entry.Note is null ? "" : $": {entry.Note}")}";

    private sealed record Change(string Key, Cell What, string Before, string Now, string? Entry = null);
}
