using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Attribution;

/// <summary>Whose fault it is when signalling fails while batteries carry it.</summary>
internal static class SignallingPower
{
    private static readonly Duration BatteriesLast = Duration.FromHours(8);
    private static readonly Duration Recharging = Duration.FromHours(36);

    /// <summary>Within 8 hours of the cut the batteries are to blame, unless an earlier cut had left them no time to recharge.</summary>
    public static IEnumerable<Fault> Settle(IReadOnlyList<Fault> faults, CauseTable causes)
    {
        var cuts = faults.Where(fault => fault.OnBatteries).ToLookup(SiteOf);
        foreach (var fault in faults)
        {
            var cut = fault is { OnBatteries: false, Cause.Id: CauseIds.SignallingSupply or CauseIds.SignallingBackup }
                ? cuts[SiteOf(fault)].FirstOrDefault(cut => cut.Raised <= fault.Raised && !(cut.Cleared < fault.Raised))
                : null;
            if (cut is null)
            {
                yield return fault;
                continue;
            }

            var charged = !cuts[SiteOf(fault)].Any(earlier => earlier.Raised < cut.Raised && !(earlier.Cleared < cut.Raised - Recharging));
            var cause = charged && fault.Raised - cut.Raised < BatteriesLast ? CauseIds.SignallingBackup : CauseIds.SignallingSupply;
            yield return fault with { Cause = causes[cause], Entries = [.. cut.Entries.Take(1), .. fault.Entries] };
        }
    }

    private static string SiteOf(Fault fault) => fault.Station ?? fault.Asset;
}
