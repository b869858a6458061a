using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Runs;

/// <summary>The timetable as the dispatcher has amended it, with each run's entries filed under it.</summary>
internal sealed class DayPlan
{
    /// <summary>How far from its planned time at a station an unnumbered train is looked for.</summary>
    public static readonly Duration Earliest = Duration.FromHours(1), Latest = Duration.FromHours(12);

    private readonly RunDirectory directory;
    private readonly Dictionary<RunId, List<HistoryItem>> histories = [];
    private readonly Dictionary<(string, LocalDate), List<(Run Run, Instant At)>> calls = [];

    /// <param name="entries">In time order.</param>
    public DayPlan(PlannedRuns timetable, IReadOnlyList<HistoryItem> entries)
    {
        (Railway, directory) = (timetable.Railway, new(timetable));

        // Entries that bring a number into being go first, so that the others find it whenever they were made.
        foreach (var item in entries.OrderBy(item => item.Entry switch { ExtraAdded => 0, PathTaken => 1, TrainRenumbered => 2, _ => 3 }))
            File(item);
        foreach (var history in histories.Values)
            history.Sort((a, b) => EventId.Compare(a.Entry.Id, b.Entry.Id));
    }

    public Railway Railway { get; }

    public List<MovementNamed> Namings { get; } = [];

    /// <summary>The entries that could not be used, each with the reason.</summary>
    public List<(RailEvent Event, string Reason)> Refused { get; } = [];

    /// <summary>The runs about which there is an entry.</summary>
    public IEnumerable<RunId> Mentioned => histories.Keys;

    /// <inheritdoc cref="RunDirectory.Amended"/>
    public IEnumerable<RunId> Amended => directory.Amended;

    public Run? this[RunId id] => directory[id];

    public IEnumerable<Run> On(LocalDate date) => directory.On(date);

    public IReadOnlyList<HistoryItem> HistoryOf(RunId run) => histories.GetValueOrDefault(run) ?? [];

    /// <summary>The run that telemetry means.</summary>
    public Run? Find(string train, LocalDate? date, Instant time, string? station = null) =>
        directory.Find(train, date, time, Lean.Running, station);

    /// <summary>The runs that a train seen at this station at this time might be.</summary>
    public IEnumerable<Run> CallingAt(string station, Instant time) =>
        from days in Enumerable.Range(-2, 4)
        let date = Railway.Settings.DateOf(time).PlusDays(days)
        where directory.MayHaveCalls(date, time - Latest, time + Earliest)
        from call in CallsAt(station, date)
        where time >= call.At - Earliest && time <= call.At + Latest
        select call.Run;

    public static string NoSuchTrain(string train, LocalDate? date) =>
        $"Train \"{train}\" has no run {(date is null ? "near this time" : "on this date")}. "
        + "Check its number, or add it as an extra train.";

    public static string NoSuchCall(Run run, string? station) =>
        $"Train \"{run.Id.Train}\" has no such call at \"{station}\". Check its timetable.";

    private List<(Run Run, Instant At)> CallsAt(string station, LocalDate date) =>
        calls.TryGetValue((station, date), out var known) ? known : calls[(station, date)] = directory.CallsAt(station, date);

    private void File(HistoryItem item)
    {
        var (entry, stands) = (item.Entry, item.Withdrawal is null);
        var run = entry is ExtraAdded extra ? extra.AsRun(Railway) : RunMeantBy(entry, entry.Train) ?? NewFreight(entry);
        var reason = !stands ? null
            : run is null ? entry is ExtraAdded ? "An extra train needs two or more known stations, each with a time."
            : NoSuchTrain(entry.Train, entry.Date)
            : Apply(entry, run);
        if (reason is not null)
            Refused.Add((entry, reason));
        else if (run is not null && directory[run.Id] is not null)
            histories[run.Id] = [.. HistoryOf(run.Id), item];
    }

    private Run? RunMeantBy(RunEntry entry, string train) => entry switch
    {
        TimeCorrected corrected => directory.Find(train, entry.Date, corrected.At, Lean.Running, corrected.Station),
        MovementNamed named => directory.Find(train, entry.Date, named.At, Lean.Running),
        _ => directory.Find(train, entry.Date, entry.Time, entry is LossEntry or DetectorStopped ? Lean.After : Lean.Before),
    };

    /// <summary>A freight train with no path of its own may take another's too.</summary>
    private Run? NewFreight(RunEntry entry)
    {
        if (entry is not PathTaken taken || RunMeantBy(entry, taken.Path) is not { } path)
            return null;

        var calls = path.Calls.Select(call => call with { Cancelled = Sides.None });
        return new(path.Id with { Train = entry.Train }, Category.Freight, [.. calls]) { IsExtra = true };
    }

    /// <summary>Null if the entry was taken; otherwise why not.</summary>
    private string? Apply(RunEntry entry, Run run)
    {
        if (entry is ExtraAdded && directory[run.Id] is { IsExtra: false })
            return $"The number \"{entry.Train}\" is in use on that date. Give the extra train a free one.";
        if (EntryCheck.Objection(entry, run, Railway) is { } objection)
            return objection;

        var partner =
            entry switch { PathTaken taken => taken.Path, TrainsJoined joined => joined.With, TrainsSplit split => split.With, _ => null };
        var other = partner is null ? null : directory.Find(partner, null, run.PlannedStart, Lean.Running);
        if (partner is not null && (other is null || other.Id == run.Id || (entry is not PathTaken && other.Coupling is not null)))
            return $"\"{partner}\" is not another train that runs on its own near this one. Check its number.";

        var amended = entry switch
        {
            RunCancelled cancelled => run.Cancelled(cancelled),
            TrainRenumbered renumbered => run.Renumbered(renumbered),
            PathTaken => run.InPath(other!),
            TrainsJoined joined => run.Joined(other!, joined.Station),
            TrainsSplit split => run.Split(other!, split.Station),
            _ => run,
        };
        if (amended is null)
            return entry is PathTaken
                ? "Only a freight train can take another's path, and the two must share their way."
                : $"This does not fit the stations of train \"{run.Id.Train}\". Check their codes and order.";

        directory.Put(amended);
        if (entry is TrainRenumbered { As: var number })
            directory.Alias(run.Id, number);
        if (entry is MovementNamed naming)
            Namings.Add(naming);
        return null;
    }
}
