using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Accounts;

/// <summary>
/// Tells when a date's trains may first be about. Its telemetry begins hours earlier, but until then its account is its plan, and
/// tracking can wait.
/// </summary>
internal sealed class Dawn(PlannedRuns timetable, LocalDate date)
{
    /// <summary>An hour before anyone needs the result, since the wait is then made up in one go.</summary>
    private readonly Instant latest =
        date.AtStartOfDayInZone(timetable.Railway.Zone).ToInstant() - DayPlan.Earliest - Duration.FromHours(1);

    public bool HasCome { get; private set; }

    public void See(RailEvent telemetry) =>
        HasCome = HasCome || telemetry.Time >= latest || telemetry.Date == date || MayNameItsRun(telemetry);

    public void See(DayPlan plan) => HasCome = HasCome || plan.Mentioned.Any(run => run.Date == date);

    public void Come() => HasCome = true;

    private bool MayNameItsRun(RailEvent e) =>
        TrainOf(e) is { } train && timetable[new(date, train)]?.PlannedStart - e.Time <= RunDirectory.EarliestRunning;

    private static string? TrainOf(RailEvent e) => e switch
    {
        CircuitChanged circuit => circuit.Train,
        TrainDescribed described => described.Train,
        PositionFixed fix => fix.Train,
        TimeReported time => time.Train,
        _ => null,
    };
}
