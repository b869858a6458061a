using System.Runtime.CompilerServices;
using DispatchHub.Core.Railways;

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
internal sealed class RunDirectory(Railway railway)
{
    private static readonly ConditionalWeakTable<Railway, ILookup<string, TrainPath>> Paths = [];

    private readonly ILookup<string,
        TrainPath> paths = Paths.GetValue(railway, static railway => railway.Timetable.ToLookup(path => path.Train));
    private readonly Dictionary<RunId, Run?> runs = [];
    private readonly Dictionary<RunId, RunId> aliases = [];
    private readonly List<RunId> added = [];

    public Run? this[RunId id]
    {
        get
        {
            if (!runs.TryGetValue(id, out var run))
                runs[id] = run = paths[id.Train].FirstOrDefault(path => path.RunsOn(id.Date))?.On(id.Date, railway.Zone);
            return run ?? (aliases.TryGetValue(id, out var original) ? runs[original] : null);
        }
    }

    /// <summary>Adds a run, or replaces the plan of one.</summary>
    public void Put(Run run)
    {
        if (this[run.Id]?.Id != run.Id)
            added.Add(run.Id);
        runs[run.Id] = run;
    }

    public void Alias(RunId run, string number) => aliases[run with { Train = number }] = run;

    public IEnumerable<Run> On(LocalDate date) =>
        paths.Select(train => new RunId(date, train.Key)).Union(added.Where(id => id.Date == date))
            .Select(id => this[id] is { } run && run.Id == id ? run : null)
            .OfType<Run>();

    /// <param name="station">Where the train was, if that is known: its planned time there is a surer guide than the run's span.</param>
    public Run? Find(string train, LocalDate? date, Instant time, Lean lean, string? station = null)
    {
        if (date is { } named)
            return this[new(named, train)];

        // Hours too early and too late are weighed against each other; beyond the limit the event is about no run at all.
        var (early, late, limit) = lean switch { Lean.Running => (1.5, 1.0, 18), Lean.After => (4, 1, 48), _ => (1, 4, 48) };
        var today = railway.Settings.DateOf(time);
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
