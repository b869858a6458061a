using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Attribution;

/// <summary>One root cause, with all the trains and minutes that it cost.</summary>
internal sealed record Incident(RootCause Root, IReadOnlyList<Loss> Losses)
{
    public int Minutes => Losses.Sum(loss => loss.Minutes);

    public IEnumerable<RunId> Runs => Losses.Select(loss => loss.Run).Distinct();

    /// <summary>The incidents behind these runs' losses, costliest first.</summary>
    public static IReadOnlyList<Incident> Behind(IEnumerable<Run> runs) =>
    [
        .. runs.SelectMany(run => run.Losses)
            .OrderBy(loss => loss.When.Start)
            .GroupBy(loss => loss.Root.Key, (_, losses) => new Incident(losses.First().Root, [.. losses]))
            .OrderByDescending(incident => incident.Minutes),
    ];
}
