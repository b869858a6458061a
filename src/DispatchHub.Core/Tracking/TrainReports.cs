using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking.Gps;

namespace DispatchHub.Core.Tracking;

/// <summary>The fixes and reported times that name one train number.</summary>
internal sealed class TrainReports(string train)
{
    /// <summary>Fixes stay with one run until the receiver has been silent this long, or the run is this long overdue.</summary>
    private static readonly Duration Layover = Duration.FromHours(2);

    private readonly EventLog<TimeReported> times = EventLog.Of<TimeReported>();
    private readonly EventLog<PositionFixed> fixes = EventLog.Of<PositionFixed>();

    public IEnumerable<RailEvent> Events => times.Items.Concat<RailEvent>(fixes.Items);

    public List<Trace> Traces { get; private set; } = [];

    public List<(RailEvent Event, string Reason)> Refused { get; private set; } = [];

    public void Add(TimeReported time) => times.Add(time);

    public void Add(PositionFixed fix) => fixes.Add(fix);

    public void Retrace(DayPlan plan)
    {
        times.Settle();
        fixes.Settle();
        (Traces, Refused) = ([], []);
        foreach (var (run, reports) in ByRun(times.Items, time =>
            (plan.Find(train, time.Date, time.Time, time.Station), time.Station, time.Visit)))
            Traces.Add(ReportedTimes.TraceOf(run, reports));

        (Run? Run, PositionFixed? Fix) last = default;
        Run? RunOf(PositionFixed fix) =>
            (last = (last is ({ } run, { } before) && fix.Date == before.Date && fix.Time - before.Time < Layover
                && fix.Time < run.PlannedEnd + Layover
                ? run : plan.Find(train, fix.Date, fix.Time), fix)).Run;
        foreach (var (run, positions) in ByRun(fixes.Items, fix => (RunOf(fix), null, null)))
            Traces.Add(GpsTimes.TraceOf(plan.Railway, run, positions));
    }

    private IEnumerable<(Run Run, List<T> Events)> ByRun<T>(IReadOnlyList<T> events, Func<T, (Run? Run, string? Station, int? Visit)> place)
        where T : RailEvent
    {
        var byRun = new Dictionary<Run, List<T>>(ReferenceEqualityComparer.Instance);
        foreach (var e in events)
        {
            var (run, station, visit) = place(e);
            if (run is null)
                Refused.Add((e, DayPlan.NoSuchTrain(train, e.Date)));
            else if (station is not null && !run.CallsAt(station, visit).Any())
                Refused.Add((e, DayPlan.NoSuchCall(run, station)));
            else if (!byRun.TryGetValue(run, out var own))
                byRun[run] = [e];
            else
                own.Add(e);
        }

        return byRun.Select(pair => (pair.Key, pair.Value));
    }
}
