namespace DispatchHub.Core.Runs;

/// <summary>What one plan of a day has other than an earlier one, so that a new entry undoes only the work that it bears on.</summary>
internal sealed class PlanChange
{
    public PlanChange(DayPlan before, DayPlan after)
    {
        var replanned = before.Amended.Union(after.Amended).Where(id => !IsSame(before[id], after[id])).ToList();
        var calls = replanned.SelectMany(id => new[] { before[id], after[id] }).SelectMany(run => run?.Calls ?? []);
        Numbers = [.. replanned.Select(id => id.Train)];
        Stations = [.. calls.Select(call => call.Station)];
        var mentioned = before.Mentioned.Union(after.Mentioned);
        Runs = [.. replanned, .. mentioned.Where(id => !before.HistoryOf(id).SequenceEqual(after.HistoryOf(id)))];
        Namings = !before.Namings.SequenceEqual(after.Namings);
    }

    /// <summary>Those that now mean another run, or one with another plan.</summary>
    public HashSet<string> Numbers { get; }

    /// <summary>Where those runs call, or did.</summary>
    public HashSet<string> Stations { get; }

    /// <summary>Those with another plan or other entries.</summary>
    public HashSet<RunId> Runs { get; }

    /// <summary>Whether the dispatcher's names for movements have changed.</summary>
    public bool Namings { get; }

    private static bool IsSame(Run? a, Run? b) => a is null || b is null ? a == b : RunLikeness.Same(a, b);
}
