using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Punctuality;

/// <summary>The rules by which one run counts in the daily report.</summary>
/// <param name="horizon">How far the record reaches. A missing time counts as unknown only once it is due.</param>
internal sealed class RunJudge(RailwaySettings settings, Instant horizon)
{
    public IEnumerable<Verdict> VerdictsOn(Run run)
    {
        if (run.Category.Group is not { } group)
            yield break;

        var points = run.Points.ToList();
        if (points.Count == 0)
        {
            yield return new(run, group, Indicator.Ran, Outcome.Cancelled, run.PlannedEnd);
            yield break;
        }

        var (first, last) = (points[0], points[^1]);
        var (entry, exit) = (Counted(first, group), Counted(last, group));
        var latest = points.FindLast(point => point.Actual is not null);

        // A train that is still running late is not yet due at its end.
        var endDue = last.Planned + Duration.FromMinutes(latest.Lateness ?? 0);
        var (startsCoupled, endsCoupled) = (run.Coupling?.FirstCall <= first.Call, run.Coupling?.LastCall >= last.Call);

        if (first.Side == Sides.Departure && !startsCoupled && (entry is not null || first.Planned <= horizon || latest.Actual is not null))
            yield return new(run, group, Indicator.Departed, OnTimeOrLate(entry), first.Actual?.At ?? first.Planned);

        if (exit is null && endDue > horizon)
            yield break;

        var ended = last.Actual?.At ?? endDue;
        if (!(startsCoupled && endsCoupled))
        {
            yield return new(run, group, Indicator.Ran, Running(entry, exit, run.Category.CarriesPeople), ended)
            {
                BroughtBack = run.Category.CarriesPeople && entry > 0 && exit == 0,
            };
        }

        if (run.Category.CarriesPeople && last.Side == Sides.Arrival && !endsCoupled)
            yield return new(run, group, Indicator.Arrived, OnTimeOrLate(exit), ended);
    }

    /// <summary>Null for a run that lost nothing, and for those left out of the departments' table.</summary>
    public Charge? ChargeFor(Run run)
    {
        if (run.Losses.Count == 0 || run.Category.Group is not { } group || group == ReportGroup.Transfer)
            return null;

        // On a tie the earlier loss decides: groups keep the order of their first members, and MaxBy keeps the first.
        var most = run.Losses.GroupBy(loss => loss.Department).MaxBy(losses => losses.Sum(loss => loss.Minutes))!.Key;
        return new(run, run.Points.Max(point => point.Actual?.At)!.Value, Counted(run.Points.Last(), group) > 0 ? most : null);
    }

    private int? Counted(TimingPoint point, ReportGroup group) => point.Lateness < settings.LateFrom(group) ? 0 : point.Lateness;

    private static Outcome OnTimeOrLate(int? lateness) =>
        lateness switch { null => Outcome.Unknown, 0 => Outcome.OnTime, _ => Outcome.Late };

    /// <summary>How a train's lateness changed between entering the area and leaving it.</summary>
    private static Outcome Running(int? entry, int? exit, bool carriesPeople) =>
        entry is null || exit is null ? Outcome.Unknown
        : exit > entry ? Outcome.Late
        : exit == 0 || !carriesPeople ? Outcome.OnTime
        : exit < entry ? Outcome.Reduced
        : Outcome.Unchanged;
}
