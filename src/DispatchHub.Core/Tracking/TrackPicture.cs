using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Tracking;

/// <summary>A circuit's last report. <paramref name="Run"/> is the train on it, where one is tracked and numbered.</summary>
internal sealed record CircuitState(bool Occupied, EventId Report, RunId? Run);

internal sealed record SignalState(Aspect Aspect, EventId Report);

/// <summary>The line as its devices last showed it, by id. Null is unknown. It does not change, and any thread may ask it.</summary>
internal sealed record TrackPicture(Func<string, CircuitState?> Circuit, Func<string, SignalState?> Signal)
{
    public static TrackPicture Blank { get; } = new(_ => null, _ => null);
}

/// <summary>
/// A movement that has no number, or one that is in no plan. A <c>name</c> event names it by <paramref name="Circuit"/> and
/// <paramref name="At"/>.
/// </summary>
internal sealed record UnnumberedMovement(string Circuit, Instant At, string? DescribedAs, IReadOnlyList<Call> Calls);
