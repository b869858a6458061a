namespace DispatchHub.Core.Runs;

/// <summary>Which way from a run's own times an event about it usually lies.</summary>
internal enum Lean
{
    /// <summary>Telemetry: trains are late more often than early.</summary>
    Running,

    /// <summary>Causes and corrections come afterwards.</summary>
    After,

    /// <summary>Cancellations and new paths come beforehand.</summary>
    Before,
}

/// <summary>
/// Finds the run that an event means by a number. The answer depends on the event alone, and not on the day being reckoned.
/// </summary>
internal sealed class RunDirectory(PlannedRuns timetable)
{
    /// <summary>Telemetry that is further ahead of a run than this is never about it.</summary>
    public static readonly Duration EarliestRunning = Duration.FromHours(Running.Limit / Running.Early);

    private static readonly Duration ClockChange = Duration.FromHours(1);

    private readonly Dictionary<RunId, Run> amended = [];
    private readonly Dictionary<RunId, RunId> aliases = [];

    /// <summary>The ids that may mean something other than the timetable says.</summary>
    public IEnumerable<RunId> Amended => amended.Keys.Union(aliases.Keys);

    private static (double Early, double Late, int Limit) Running => (1.5, 1, 18);

    public Run? this[RunId id] => Own(id) ?? (aliases.TryGetValue(id, out var original) ? Own(original) : null);

    /// <summary>Adds a run, or replaces the plan of one.</summary>
    public void Put(Run run)
    {
        if (!ReferenceEquals(run, Own(run.Id)))
            amended[run.Id] = run;
    }

    public void Alias(RunId run, string number) => aliases[run with { Train = number }] = run;

    public IEnumerable<Run> On(LocalDate date) => Among(timetable.Numbers, date);

    /// <summary>False only if none of the date's runs is planned between the two times. It spares making those runs.</summary>
    public bool MayHaveCalls(LocalDate date, Instant from, Instant until)
    {
        var midnight = date.AtStartOfDayInZone(timetable.Railway.Zone).ToInstant();
        return (until >= midnight && from <= midnight + timetable.Railway.LatestPlannedTime + ClockChange)
            || amended.Keys.Any(id => id.Date == date);
    }

    /// <summary>The date's runs that call at the station, each with its planned time there.</summary>
    public List<(Run Run, Instant At)> CallsAt(string station, LocalDate date)
    {
        var planned = timetable.CallsAt(station, date);
        var isAmended = amended.Values.Any(run => run.Id.Date == date
            && (run.CallsAt(station).Any() || planned.Exists(call => call.Run.Id == run.Id)));
        return isAmended ? PlannedRuns.CallsOf(Among(timetable.NumbersAt(station), date), station) : planned;
    }

    /// <param name="station">Where the train was, if that is known: its planned time there is a surer guide than the run's span.</param>
    public Run? Find(string train, LocalDate? date, Instant time, Lean lean, string? station = null)
    {
        if (date is { } named)
            return this[new(named, train)];

        // Hours too early and too late are weighed against each other; beyond the limit the event is about no run at all.
        var (early, late, limit) = lean switch { Lean.Running => Running, Lean.After => (4, 1, 48), _ => (1, 4, 48) };
        var today = timetable.Railway.Settings.DateOf(time);
        var (best, least) = ((Run?)null, (double)limit);
        foreach (var days in (ReadOnlySpan<int>)[0, -1, 1, -2, -3, 2])
        {
            if (this[new(today.PlusDays(days), train)] is not { } run)
                continue;

            var (first, last) = SpanOf(run, station);
            var distance = Math.Max(0, Math.Max((first - time).TotalHours * early, (time - last).TotalHours * late));
            if (distance < least)
                (best, least) = (run, distance);

            // The same number comes round no sooner than a day later.
            if (least < 4)
                break;
        }

        return best;
    }

    private Run? Own(RunId id) => amended.GetValueOrDefault(id) ?? timetable[id];

    private IEnumerable<Run> Among(IEnumerable<string> numbers, LocalDate date) =>
        numbers.Select(number => new RunId(date, number)).Union(amended.Keys.Where(id => id.Date == date)).Select(Own).OfType<Run>();

    private static (Instant First, Instant Last) SpanOf(Run run, string? station)
    {
        var (first, last) = (Instant.MaxValue, Instant.MinValue);
        for (var i = 0; station is not null && i < run.Calls.Count; i++)
        {
            if (run.Calls[i] is var call && call.Station == station)
                (first, last) = (Instant.Min(first, call.PlannedArrival ?? call.Planned), call.Planned);
        }

        return first <= last ? (first, last) : (run.PlannedStart, run.PlannedEnd);
    }
}
