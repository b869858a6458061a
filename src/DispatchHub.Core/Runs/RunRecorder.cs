using DispatchHub.Core.Events;
using DispatchHub.Core.Tracking;

namespace DispatchHub.Core.Runs;

/// <summary>Writes a run's actual times from all its sources. The stronger prevails, and a wide difference is listed for review.</summary>
internal static class RunRecorder
{
    private static readonly Duration Tolerance = Duration.FromMinutes(2);

    /// <param name="traces">Weakest first.</param>
    /// <param name="leader">The recorded run of the train that this one was coupled behind.</param>
    /// <param name="earlier">The run as it was last recorded. A call that comes out the same is taken from there.</param>
    public static Run Record(Run plan, IReadOnlyList<Trace> traces, IReadOnlyList<HistoryItem> history, Run? leader, Run? earlier)
    {
        var said = traces is [var only] && leader is null && history.Count == 0
            ? only.Sightings
            : [.. traces.SelectMany(trace => trace.Sightings), .. CoupledBehind(leader, plan), .. Corrections(plan, history)];
        var calls = plan.Calls.ToArray();
        for (var i = 0; i < said.Count; i++)
        {
            var (index, arrival, departure, track) = said[i];
            var call = calls[index];
            calls[index] = call with
            {
                Arrival = Stronger(call.Arrival, arrival),
                Departure = Stronger(call.Departure, departure),
                Track = track ?? call.Track,
            };
        }

        for (var i = 0; i < calls.Length && i < earlier?.Calls.Count; i++)
            calls[i] = earlier.Calls[i] is var known && known == calls[i] ? known : calls[i];

        var lastSeen = traces.Select(trace => trace.LastSeen).MaxBy(seen => seen?.At);
        return plan with { Calls = calls, History = history, LastSeen = lastSeen, Discrepancies = [.. Discrepancies(calls, said)] };
    }

    private static ActualTime? Stronger(ActualTime? kept, ActualTime? offered) =>
        offered is null || offered.Source < kept?.Source ? kept : offered;

    private static IEnumerable<Sighting> Corrections(Run plan, IReadOnlyList<HistoryItem> history) =>
        from entry in history.Standing<TimeCorrected>()
        let call = plan.FindCall(entry.Station, entry.Visit, entry.Kind, entry.At)!.Value
        select Sighting.Of(call, plan.Calls[call], entry.Kind, new(entry.At, TimeSource.Dispatcher, entry.Id));

    private static IEnumerable<Sighting> CoupledBehind(Run? leader, Run plan)
    {
        if (leader is null || plan.Coupling is not var (_, first, last))
            yield break;

        for (var i = first; i <= last; i++)
        {
            var own = plan.Calls[i];
            if (leader.FindCall(own.Station, null, TimingKind.Pass, own.Planned) is not { } shared)
                continue;

            var arrives = own.PlannedArrival is not null && plan.Coupling.Carries(i, Sides.Arrival, plan);
            var leaves = own.PlannedDeparture is not null && plan.Coupling.Carries(i, Sides.Departure, plan);
            yield return new(i, arrives
                ? leader.Calls[shared].Arrival
                : null, leaves ? leader.Calls[shared].Departure : null, leader.Calls[shared].Track);
        }
    }

    private static IEnumerable<Discrepancy> Discrepancies(Call[] calls, IReadOnlyList<Sighting> said)
    {
        foreach (var (index, arrival, departure, _) in said)
        {
            var call = calls[index];
            if (Differ(call.Arrival, arrival))
                yield return new(call.Station, Sides.Arrival, call.Arrival!, arrival!);
            if (Differ(call.Departure, departure))
                yield return new(call.Station, Sides.Departure, call.Departure!, departure!);
        }
    }

    private static bool Differ(ActualTime? kept, ActualTime? other) =>
        other is not null && !ReferenceEquals(kept, other) && other.Source != TimeSource.Dispatcher
        && (other.Source != kept!.Source || other.Evidence.Device != kept.Evidence.Device)
        && (kept.At - other.At > Tolerance || other.At - kept.At > Tolerance);
}
