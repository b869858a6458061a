using DispatchHub.Core.Attribution;

namespace DispatchHub.Core.Runs;

/// <summary>
/// Compares runs by all that they hold. A record compares its lists by reference, so the lists are set aside and compared apart.
/// </summary>
internal static class RunLikeness
{
    public static bool Same(Run a, Run b) =>
        a.LastSeen == b.LastSeen && Bare(a) == Bare(b)
        && a.Calls.SequenceEqual(b.Calls)
        && a.Losses.Count == b.Losses.Count && a.Losses.Zip(b.Losses, Same).All(same => same)
        && a.Renumberings.SequenceEqual(b.Renumberings)
        && a.IdleCauses.SequenceEqual(b.IdleCauses)
        && a.Discrepancies.SequenceEqual(b.Discrepancies)
        && a.History.SequenceEqual(b.History);

    private static bool Same(Loss a, Loss b) =>
        a with { Chain = [], Evidence = [] } == b with { Chain = [], Evidence = [] } && a.Chain.SequenceEqual(b.Chain)
            && a.Evidence.SequenceEqual(b.Evidence);

    private static Run Bare(Run run) =>
        run with { Calls = [], Losses = [], Renumberings = [], IdleCauses = [], Discrepancies = [], History = [] };
}
