using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Paths;

/// <summary>
/// A train that the window moves. It has no new path if none is free; one that runs coupled behind another shares its path.
/// </summary>
internal sealed record Retiming(GraphTrain Planned, LaidPath? Path, RunId? CoupledBehind = null)
{
    public Duration? Delay => Path?.End - (Planned.Stays[^1].Arrival ?? Planned.Stays[^1].Departure);

    /// <summary>A train that now starts after midnight needs a number that is free on that date.</summary>
    public RunId? RunsAs { get; init; }

    /// <summary>One that came from a neighbour, or left for one, still does.</summary>
    public GraphTrain? Train => Path?.Stays is [var first, .., var last] stays
        ? new(RunsAs ?? Planned.Id, Planned.Category,
        [
            first with { Arrival = Planned.Stays[0].Arrival is null ? null : first.Departure },
            .. stays.Take(1..^1),
            last with { Departure = Planned.Stays[^1].Departure is null ? null : last.Arrival },
        ])
        : null;
}

/// <param name="Railway">The runs of the window's date and of the days either side, each on its own date, and the window itself.</param>
internal sealed record Variant(Railway Railway, IReadOnlyList<Retiming> Retimings);
