using DispatchHub.Planning.Graphs;
using DispatchHub.Planning.Norms;

namespace DispatchHub.Planning.Capacity;

/// <summary>The stream of trains over one stretch in one direction, from a day's recorded times.</summary>
/// <param name="Slow">Trains that took a minute or more over their planned time.</param>
/// <param name="Overrun">The median of actual less planned running time, in minutes.</param>
internal sealed record RecordedFlow(
    Stretch Stretch, int Trains, double PerHour, double PerKm, double SpeedKmh, double LoadLevel, int Slow, double Overrun)
{
    private const int FewestTrains = 3;

    /// <summary>One slow train is an incident; when most are slow, the norm is at fault.</summary>
    public bool MissesNorm => Trains >= FewestTrains && 2 * Slow > Trains;

    public static IEnumerable<RecordedFlow> Of(LineDay executed, IEnumerable<StretchCapacity> capacities)
    {
        var legs = (from run in executed.Runs
                    from leg in run.Calls.Zip(run.Calls.Skip(1))
                    let actual = (leg.Second.Arrival?.At - leg.First.Departure?.At)?.TotalMinutes
                    where actual > 0
                    let planned = (leg.Second.PlannedArrival - leg.First.PlannedDeparture)?.TotalMinutes
                    select (Way: (leg.First.Station, leg.Second.Station), Minutes: actual.Value, Over: actual - planned ?? 0))
            .ToLookup(leg => leg.Way);
        return from capacity in capacities
               from forward in capacity.Way.Stretches
               from stretch in new[] { forward, forward.Back }
               let runs = legs[(stretch.From, stretch.To)].ToList()
               where runs.Count > 0
               let flow =
                   FlowNorms.Observed(runs.Count * stretch.Km, runs.Sum(run => run.Minutes) / 60, stretch.Km, NodaConstants.HoursPerDay)
               select new RecordedFlow(
                   stretch,
                   runs.Count,
                   flow.FlowTrainsPerH,
                   flow.DensityTrainsPerKm,
                   flow.SpeedKmh,
                   FlowNorms.LoadLevel(runs.Count, Math.Max(1, capacity.Pairs)).LoadLevel,
                   runs.Count(run => run.Over >= 1),
                   TimetableHabits.Median(runs.Select(run => run.Over)) ?? 0);
    }
}
