using DispatchHub.Core.Runs;

namespace DispatchHub.Reports.Graph;

/// <summary>A train at a station of the drawn line, with at least one time.</summary>
internal sealed record Visit(int Call, StationRow Row, Instant? Arrival, Instant? Departure, string? Track)
{
    public Instant Comes => Arrival ?? Departure!.Value;

    public Instant Goes => Departure ?? Arrival!.Value;
}

/// <summary>A train's way from one visit to the next.</summary>
internal sealed record Hop(Visit From, Visit To)
{
    public bool IsDownward => To.Row.Index > From.Row.Index;

    /// <summary>Both its times are known, and no call lies between them.</summary>
    public bool IsKnown => From.Departure is not null && To.Arrival is not null && To.Call == From.Call + 1;

    public double StartY => IsDownward ? From.Row.Bottom : From.Row.Top;

    public double EndY => IsDownward ? To.Row.Top : To.Row.Bottom;

    public double Km => Math.Abs(To.Row.Station.Km - From.Row.Station.Km);
}

/// <summary>An unbroken part of a run along the drawn line.</summary>
internal sealed record Leg(IReadOnlyList<Visit> Visits)
{
    public IReadOnlyList<Hop> Hops { get; } = [.. Visits.Zip(Visits.Skip(1), (from, to) => new Hop(from, to))];

    public static IEnumerable<Leg> Planned(IReadOnlyList<Call> calls, StationAxis axis) =>
        Of(calls, axis, call => (call.PlannedArrival, call.PlannedDeparture));

    public static IEnumerable<Leg> Executed(IReadOnlyList<Call> calls, StationAxis axis) =>
        Of(calls, axis, call => (call.Arrival?.At, call.Departure?.At));

    private static IEnumerable<Leg> Of(
        IReadOnlyList<Call> calls, StationAxis axis, Func<Call, (Instant? Arrival, Instant? Departure)> timesOf)
    {
        List<List<Visit>> parts = [[]];
        foreach (var (index, call) in calls.Index())
        {
            if (axis.Find(call.Station) is not { } row)
                parts.Add([]);
            else if (timesOf(call) is not (null, null) and var (arrival, departure))
                parts[^1].Add(new(index, row, arrival, departure, call.Track));
        }

        // A train that only touches the line at a junction is left to the other line's graph.
        return parts.Where(visits => visits.Count > 1).Select(visits => new Leg(visits));
    }
}
