using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Runs;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Paths;

/// <summary>An itinerary with its times, in minutes from <paramref name="Origin"/>. At either end, arrival equals departure.</summary>
internal sealed record LaidPath(Itinerary Itinerary, Instant Origin, IReadOnlyList<(int Arrival, int Departure)> Times)
{
    public Instant Start => At(Times[0].Departure);

    public Instant End => At(Times[^1].Arrival);

    public int Minutes => Times[^1].Arrival - Times[0].Departure;

    /// <summary>The stops that it makes for other trains.</summary>
    public int Waits => Times.Where((time, i) => time.Departure > time.Arrival && Itinerary.Halts[i].Dwell == 0).Count();

    public IReadOnlyList<Stay> Stays =>
    [
        .. Times.Select((time, i) =>
            new Stay(Itinerary.Halts[i].Station, i > 0 ? At(time.Arrival) : null, i < Itinerary.Last ? At(time.Departure) : null)),
    ];

    public bool StandsAt(int station) => station == 0 || station == Itinerary.Last || Times[station].Departure > Times[station].Arrival;

    public GraphTrain As(RunId run) => new(run, Itinerary.Category, Stays);

    private Instant At(int minute) => Origin + Duration.FromMinutes(minute);
}
