using DispatchHub.Core.Events;

namespace DispatchHub.Core.Runs;

/// <summary>Finds the call that an event means, where a train may visit a station more than once.</summary>
internal static class CallFinder
{
    public static IEnumerable<int> CallsAt(this Run run, string station, int? visit = null)
    {
        for (int call = 0, count = 0; call < run.Calls.Count; call++)
        {
            if (run.Calls[call].Station == station && ++count == (visit ?? count))
                yield return call;
        }
    }

    /// <summary>The visit that is named, or else the nearest in time of those that have such a time planned.</summary>
    public static int? FindCall(this Run run, string station, int? visit, TimingKind kind, Instant time) =>
        run.CallsAt(station, visit).Select(call => (int?)call).MinBy(call =>
            (kind == TimingKind.Arrival ? run.Calls[call!.Value].PlannedArrival : run.Calls[call!.Value].PlannedDeparture) is { } planned
                ? Math.Abs((time - planned).TotalSeconds)
                : double.MaxValue);

    /// <summary>The first call at the station that is not before the call numbered <paramref name="from"/>.</summary>
    public static int? NextCallAt(this Run run, string station, int from = 0, int? visit = null) =>
        run.CallsAt(station, visit).Where(call => call >= from).Select(call => (int?)call).FirstOrDefault();
}
