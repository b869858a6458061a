using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;

namespace DispatchHub.Server.Ledgers;

internal static class StandingEntries
{
    /// <summary>False only for an entry that was made after the day, is about a later time, and concerns nothing in its account.</summary>
    public static bool MayChange(RailEvent entry, DayAccount account, EventScope scope)
    {
        var end = scope.Telemetry.End;
        var (faults, windows, restrictions) = account.Conditions;
        return entry.Time < end || entry.Date is not null || entry switch
        {
            FaultReported fault => faults.Any(known => known.Key == fault.Key),
            WindowGranted window => window.Span.Start < end || windows.Any(known => known.Key == window.Key),
            SpeedRestricted limit => limit.Span.Start < end || restrictions.Any(known => known.Key == limit.Key),
            _ => true,
        };
    }
}
