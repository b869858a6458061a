using DispatchHub.Core.Runs;
using DispatchHub.Planning.Graphs;

namespace DispatchHub.Planning.Checks;

internal enum BreachKind
{
    OpposingTrains,
    Crossing,
    OpposingArrival,
    Headway,
    Succession,
    Overtaking,
    RunningTime,
    Dwell,
    StationTracks,
    LoopLength,
    Window,
    CrewHours,
}

/// <summary>A norm that is not kept, on a stretch or at a station (<paramref name="From"/> equals <paramref name="To"/>).</summary>
/// <param name="Has">What the graph gives, in minutes, tracks or metres. Two trains that overlap have a negative gap.</param>
internal sealed record Breach(BreachKind Kind, IReadOnlyList<RunId> Trains, string From, string To, Interval When, double Has, Figure Needs)
{
    /// <summary>It rests on an assumption, so the timetable may well work as it is.</summary>
    public bool IsAdvice { get; init; }

    public double Shortfall => Math.Abs(Needs.Value - Has);

    public static Interval Between(Instant one, Instant other) => new(Instant.Min(one, other), Instant.Max(one, other));

    /// <summary>
    /// Keeps the breach only if the gap is short. Under a norm that is not stated, it is advice down to <paramref name="floor"/>.
    /// </summary>
    public Breach? IfShort(double floor = double.NegativeInfinity) =>
        Has >= Needs.Value - 1e-6 ? null : this with { IsAdvice = IsAdvice || (!Needs.IsStated && Has >= floor) };
}
