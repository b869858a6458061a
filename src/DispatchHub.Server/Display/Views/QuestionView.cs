using DispatchHub.Core;
using DispatchHub.Core.Attribution;
using DispatchHub.Core.Runs;

namespace DispatchHub.Server.Display.Views;

/// <summary>A loss that waits for the dispatcher's cause, or for the commission's ruling.</summary>
/// <param name="Visit">Which call at <paramref name="To"/>, from 1.</param>
internal sealed record QuestionView(
    LocalDate Date, string Train, string? From, string To, int Visit, Instant At, int Minutes, Phrase Place, string Assumed, bool Disputed)
{
    /// <summary>The latest first.</summary>
    public static IEnumerable<QuestionView> On(LineMap map, IEnumerable<(Run Run, Passage Passage)> runs) =>
        from item in runs
        from loss in item.Run.Losses
        where (loss.NeedsCause || loss.AwaitsCommission) && item.Passage.Includes(loss.Step)
        group loss by (item.Run, loss.Step) into losses
        let step = losses.Key.Step
        let first = losses.First()
        orderby first.When.End descending
        select new QuestionView(
            first.Run.Date,
            first.Run.Train,
            step.From,
            step.To,
            losses.Key.Run.Calls.Take(step.ToCall + 1).Count(call => call.Station == step.To),
            first.When.End,
            losses.Sum(loss => loss.Minutes),
            Explanation.Place(map.Railway, step.From, step.To),
            first.Cause.Id,
            losses.Any(loss => loss.AwaitsCommission));
}
