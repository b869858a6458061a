using DispatchHub.Core.Attribution;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Server.Display.Views;

/// <param name="Detour">The train came to this station by another line.</param>
internal sealed record CallView(
    string Station, Instant? PlannedArrival, Instant? PlannedDeparture, Instant? Arrival, Instant? Departure, string? Track,
    Sides? Cancelled, bool? Detour)
{
    public static IEnumerable<CallView> Along(LineMap map, IReadOnlyList<Call> calls, Passage passage) =>
        from i in Enumerable.Range(passage.First, passage.Last - passage.First + 1)
        let call = calls[i]
        select new CallView(
            call.Station,
            call.PlannedArrival,
            call.PlannedDeparture,
            call.Arrival?.At,
            call.Departure?.At,
            call.Track,
            call.Cancelled == Sides.None ? null : call.Cancelled,
            i > passage.First && !map.Joins(calls[i - 1].Station, call.Station) ? true : null);
}

internal enum LossKind
{
    Primary,
    KnockOn,
    Question,
}

internal sealed record LossView(
    string? From, string To, Instant Start, Instant End, int Minutes, string Department, string Letter, LossKind Kind)
{
    public static LossView Of(Loss loss) => new(
        loss.Step.From,
        loss.Step.To,
        loss.When.Start,
        loss.When.End,
        loss.Minutes,
        loss.Department.Id,
        LetterOf(loss.Department),
        loss.NeedsCause ? LossKind.Question : loss.IsKnockOn ? LossKind.KnockOn : LossKind.Primary);

    /// <summary>A department with no telegraph letter goes by the start of its name.</summary>
    public static string LetterOf(Department department) =>
        department.Code.Length > 0 ? department.Code : string.Concat(department.Name.Ukrainian.EnumerateRunes().Take(3));
}

/// <summary>A run's part on one line.</summary>
internal sealed record RunView(
    LocalDate Date, string Train, string Category, bool NotDaily, bool ComesFromAfar, bool GoesOn,
    IEnumerable<CallView> Calls, IEnumerable<LossView> Losses)
{
    public static RunView Of(LineMap map, Run run, Passage passage) => new(
        run.Id.Date,
        run.Id.Train,
        run.Category.Id,
        !run.RunsDaily,
        passage.First > 0,
        passage.Last < run.Calls.Count - 1,
        CallView.Along(map, run.Calls, passage),
        run.Losses.Where(loss => passage.Includes(loss.Step)).Select(LossView.Of));
}
