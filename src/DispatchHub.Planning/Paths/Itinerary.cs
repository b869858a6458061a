using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Paths;

/// <summary>What a train must keep to at one station, in whole minutes.</summary>
/// <param name="Dwell">The stop that it makes for its own sake; 0 if it may pass.</param>
/// <param name="MayWait">Whether a loop can hold it while others get by.</param>
internal sealed record Halt(string Station, int Dwell, bool MayWait, int Crossing, int OpposingArrival)
{
    public Instant? NotBefore { get; init; }
}

/// <summary>A train's way with its norms, before it has any times. It stands at both ends.</summary>
/// <param name="Running">Minutes over each stretch with no stop at either end.</param>
internal sealed record Itinerary(
    TrainRoute Route, Category Category, IReadOnlyList<Halt> Halts, IReadOnlyList<int> Running, int Starting, int Stopping)
{
    public int Last => Running.Count;

    /// <summary>The journey with no stops but its own.</summary>
    public int FreeRunMinutes =>
        Running.Sum() + Starting + Stopping + Halts.Take(1..^1).Where(halt => halt.Dwell > 0).Sum(halt => halt.Dwell + Starting + Stopping);

    /// <summary>How far past its last departure a search looks for the train's arrival.</summary>
    public int LongestMinutes => (2 * FreeRunMinutes) + 240;

    public static Itinerary Of(TrainRoute route, Category category, RailwayNorms norms) => new(
        route,
        category,
        [
            .. route.Stations.Select(station => new Halt(
                station,
                norms.Dwell(station, category).Whole,
                norms.FitsLoop(station, category),
                Math.Max(1, norms.Of(Parameters.Crossing, station).Whole),
                norms.Of(Parameters.OpposingArrival, station).Whole)),
        ],
        [.. route.Stretches.Select(stretch => Math.Max(1, norms.Running(stretch, category).Whole))],
        norms.Of(Parameters.Starting, category).Whole,
        norms.Of(Parameters.Stopping, category).Whole);

    public int Minutes(int stretch, bool fromRest, bool toRest) => Running[stretch] + (fromRest ? Starting : 0) + (toRest ? Stopping : 0);
}
