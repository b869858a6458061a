using DispatchHub.Core.Facilities;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Checks;

/// <summary>Judges what a train must keep whatever the others do: running times, stops and its crews' hours.</summary>
internal sealed class TrainCheck(RailwayNorms norms, bool recorded)
{
    private readonly RunningTimeCheck runningTimes = new(norms, recorded);

    public IEnumerable<Breach> Of(GraphTrain train) =>
        runningTimes.Of(train).Concat(Dwells(train).OfType<Breach>()).Concat(CrewHours(train));

    private IEnumerable<Breach?> Dwells(GraphTrain train)
    {
        foreach (var stay in train.Stays)
        {
            if (stay is { Arrival: { } arrival, Departure: { } departure }
                && norms.Railway.Facilities.Dwells.ContainsKey((stay.Station, train.Category)))
            {
                var (when, norm) = (Breach.Between(arrival, departure), norms.Dwell(stay.Station, train.Category));
                yield return new Breach(
                    BreachKind.Dwell, [train.Id], stay.Station, stay.Station, when, (departure - arrival).TotalMinutes, norm).IfShort();
            }
        }
    }

    public IEnumerable<Breach> CrewHours(GraphTrain train)
    {
        foreach (var trip in Trip.OfCrews(train, norms))
        {
            var (limit, minutes) = (norms.Of(Parameters.CrewHours), trip.Span.Duration.TotalMinutes);
            var preparation = norms.Of(Parameters.CrewPreparation);
            var duty = minutes + (2 * preparation.Value);
            if (duty > limit.Value * 60)
            {
                yield return new(
                    BreachKind.CrewHours, [train.Id], trip.From, trip.To, trip.Span, duty, limit with { Value = limit.Value * 60 })
                {
                    IsAdvice = !limit.IsStated || (!preparation.IsStated && minutes <= limit.Value * 60),
                };
            }
        }
    }
}
