using DispatchHub.Core.Punctuality;
using DispatchHub.Reports.Documents;
using DispatchHub.Reports.Results;

namespace DispatchHub.Reports.Daily;

/// <summary>The report in a few sentences, to be read aloud.</summary>
internal sealed class Lead(Findings findings, IReadOnlyList<DayFigures> background, Words words)
{
    public string Text() => string.Join(' ', new[] { Punctuality(), Minutes(), Doubts(), Unknown() }.OfType<string>());

    private string Punctuality()
    {
        if (Standing.Of(findings.Scope.Days, findings.FiguresByDay).Ran().FulfilmentPercent is not { } now)
            return words["No train’s running is known for this period.", "За цей період немає даних про прослідування поїздів."];

        var share = words.Number(now, 1).Text;
        var opening = words[$"{share}% of trains kept to the graph", $"Графік руху виконано на {share}%"];
        if (Standing.Of(findings.Scope.Before, background).Ran().FulfilmentPercent is not { } before)
            return $"{opening}.";

        var then = findings.Scope.IsOneDay ? words["the day before", "минулої доби"] : words["in the days before", "за минулі доби"];
        var points = words.Number(Math.Abs(now - before), 1);
        return points.Number == 0 ? words[$"{opening}, the same as {then}.", $"{opening}, як і {then}."]
            : now > before
                ? words[$"{opening}, {points.Text} points more than {then}.", $"{opening}, на {points.Text} в. п. краще, ніж {then}."]
                : words[$"{opening}, {points.Text} points less than {then}.", $"{opening}, на {points.Text} в. п. гірше, ніж {then}."];
    }

    private string? Minutes()
    {
        if (findings.Sheet.ByDepartment() is not [var most, ..] all)
            return findings.Ended.Count == 0 ? null : words["No minutes were lost.", "Втрат часу немає."];

        var total = words.Number(all.Sum(department => department.Minutes)).Text;
        var held = words.Number(findings.Losses.Where(loss => loss.IsKnockOn).Sum(loss => loss.Minutes));
        var knockOn = held.Number == 0
            ? ""
            : words[$", {held.Text} of them held by other trains", $", із них {held.Text} через інші поїзди"];
        var (name, share) = (words[most.Department], words.Number(most.Minutes).Text);
        var largest = words[$" The largest share, {share} min, goes to {name}.", $" Найбільша частка: {name}, {share} хв."];
        return words[$"Trains lost {total} min{knockOn}.", $"Поїзди втратили {total} хв{knockOn}."] + (all.Count == 1 ? "" : largest);
    }

    private string? Unknown() =>
        findings.Sheet.TotalOf(Indicator.Ran).Unknown is > 0 and var trains
            ? words[$"Trains left out for want of a time: {trains}.", $"Поїздів, не врахованих через брак даних: {trains}."]
            : null;

    private string? Doubts() =>
        words.Number(findings.Losses.Where(loss => loss.NeedsCause).Sum(loss => loss.Minutes)) is { Number: > 0, Text: var text }
            ? words[$"For {text} min the cause is only assumed.", $"Для {text} хв причину лише припущено."]
            : null;
}
