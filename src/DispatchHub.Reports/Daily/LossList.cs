using DispatchHub.Core.Attribution;
using DispatchHub.Core.Railways;
using DispatchHub.Reports.Documents;

namespace DispatchHub.Reports.Daily;

/// <summary>Losses one by one.</summary>
internal static class LossList
{
    public static ReportTable Of(string id, string title, IEnumerable<Loss> losses, Findings findings, Words words)
    {
        var listed = losses.ToList();
        Field<Loss>[] notes = listed.Exists(loss => loss.Note is not null)
            ? [new("note", words["Note", "Примітка"], loss => Cell.Of(loss.Note))]
            : [];
        return ReportTable.Of(
            id, title, listed, loss => $"{loss.Run}/{loss.Step.FromCall}/{loss.Step.ToCall}/{loss.Root.Key}",
            [
                new("time", words["When", "Коли"], loss => words.Time(loss.When.Start)),
                new("train", words["Train", "Поїзд"], loss => Cell.Of(loss.Run.Train).From(findings.RunsOf([loss]))),
                new("minutes", words["Minutes", "Хвилин"], loss => words.Number(loss.Minutes)),
                new("department", words["Department", "Господарство"], loss => Cell.Of(words[loss.Department])),
                new("explanation", words["What happened", "Що сталося"], loss => Cell.Of(words[loss.Explain(findings.Railway)])),
                .. notes,
            ]);
    }

    /// <summary>The cause of most of the minutes; on a tie, the earlier.</summary>
    public static Cause? MainCause(this IEnumerable<Loss> losses) =>
        losses.GroupBy(loss => loss.Cause).MaxBy(cause => cause.Sum(loss => loss.Minutes))?.Key;
}
