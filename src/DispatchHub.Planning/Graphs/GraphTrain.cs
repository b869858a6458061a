using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Planning.Graphs;

/// <summary>One line on a graph, planned or executed.</summary>
internal sealed record GraphTrain(RunId Id, Category Category, IReadOnlyList<Stay> Stays)
{
    /// <summary>Recorded times of a pass may differ by seconds; that is no stop.</summary>
    private static readonly Duration ShortestStop = Duration.FromSeconds(20);

    public static GraphTrain AsPlanned(Run run) => new(run.Id, run.Category, [.. TrackBook.AsPlanned(run)]);

    public static GraphTrain AsRun(Run run) => new(run.Id, run.Category, [.. TrackBook.AsRun(run)]);

    /// <summary>The runs from one of its stations to the next for which both times are known.</summary>
    public IEnumerable<Leg> Legs
    {
        get
        {
            for (var i = 1; i < Stays.Count; i++)
            {
                if ((Stays[i - 1], Stays[i]) is ({ Departure: { } start } near, { Arrival: { } end } far) && near.Station != far.Station)
                    yield return new(this, near.Station, far.Station, start, end, Stands(near), Stands(far));
            }
        }
    }

    /// <summary>A train stands where it starts or ends, too.</summary>
    public static bool Stands(Stay stay) => stay.Departure - stay.Arrival is not { } standing || standing >= ShortestStop;
}

internal sealed record Leg(GraphTrain Train, string From, string To, Instant Start, Instant End, bool FromRest, bool ToRest)
{
    public double Minutes => (End - Start).TotalMinutes;

    public int Rests => (FromRest ? 1 : 0) + (ToRest ? 1 : 0);
}
