using DispatchHub.Core.Events;

namespace DispatchHub.Core.Runs;

[Flags]
internal enum Sides
{
    None = 0,
    Arrival = 1,
    Departure = 2,
    Both = Arrival | Departure,
}

/// <summary>Where an actual time comes from, weakest first.</summary>
internal enum TimeSource
{
    Reported,
    Gps,
    Circuit,
    Dispatcher,
}

internal sealed record ActualTime(Instant At, TimeSource Source, EventId Evidence);

/// <summary>A run at one station: one row of <c>runs.csv</c>.</summary>
internal sealed record Call(string Station, Instant? PlannedArrival, Instant? PlannedDeparture)
{
    public ActualTime? Arrival { get; init; }

    public ActualTime? Departure { get; init; }

    public string? Track { get; init; }

    /// <summary>The planned times that are off.</summary>
    public Sides Cancelled { get; init; }

    /// <summary>The departure, or the arrival where the run ends.</summary>
    public Instant Planned => PlannedDeparture ?? PlannedArrival ?? default;

    public bool IsPlannedPass => PlannedArrival is not null && PlannedArrival == PlannedDeparture;
}

/// <summary>One timetable time of a run, with the actual time if it is known.</summary>
internal readonly record struct TimingPoint(int Call, string Station, Sides Side, Instant Planned, ActualTime? Actual)
{
    /// <summary>Whole minutes behind the timetable. Running early is 0; null is unknown.</summary>
    public int? Lateness =>
        Actual is null ? null : (int)Math.Max(0, (Actual.At - Planned).BclCompatibleTicks / NodaConstants.TicksPerMinute);
}
