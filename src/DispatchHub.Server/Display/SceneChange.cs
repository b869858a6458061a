using DispatchHub.Core.Runs;

namespace DispatchHub.Server.Display;

/// <summary>A run that is not the object that it was. One that is gone is null.</summary>
/// <param name="HasOnlyMoved">Its times and losses are as they were.</param>
internal readonly record struct RunChange(RunId Id, Run? Run, bool HasOnlyMoved);

/// <summary>What one scene of a day has other than an earlier one. It is worked out once, for all the lines that drew that one.</summary>
internal sealed class SceneChange
{
    /// <param name="before">Null for a first drawing.</param>
    public SceneChange(Scene? before, Scene after)
    {
        (Before, After) = (before, after);
        foreach (var (i, account) in after.Accounts.Index())
        {
            var old = before?.Accounts[i];
            if (!ReferenceEquals(old?.Runs, account.Runs))
                Compare(old?.Runs ?? [], account.Runs);
            HasSameConditions &= ReferenceEquals(old?.Conditions, account.Conditions)
                && ReferenceEquals(old.Unnumbered, account.Unnumbered);
        }
    }

    public Scene? Before { get; }

    public Scene After { get; }

    public List<RunChange> Runs { get; } = [];

    /// <summary>The faults, windows, restrictions and unnumbered movements are as they were.</summary>
    public bool HasSameConditions { get; } = true;

    /// <summary>An unchanged run is the same object, and nearly always in the same place.</summary>
    private void Compare(IReadOnlyList<Run> before, IReadOnlyList<Run> after)
    {
        var shifted = before.Count > after.Count;
        for (var i = 0; i < after.Count; i++)
        {
            var (old, run) = (i < before.Count ? before[i] : null, after[i]);
            if (ReferenceEquals(old, run))
                continue;
            shifted |= old is not null && old.Id != run.Id;
            Runs.Add(new(run.Id, run, ReferenceEquals(old?.Calls, run.Calls) && ReferenceEquals(old.Losses, run.Losses)));
        }

        if (shifted)
            Runs.AddRange(before.Select(run => run.Id).Except(after.Select(run => run.Id)).Select(id => new RunChange(id, null, false)));
    }
}
