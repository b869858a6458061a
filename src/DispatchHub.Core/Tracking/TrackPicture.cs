using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Tracking;

/// <summary>A circuit's last report. <paramref name="Run"/> is the train on it, where one is tracked and numbered.</summary>
internal sealed record CircuitState(bool Occupied, EventId Report, RunId? Run);

internal sealed record SignalState(Aspect Aspect, EventId Report);

/// <summary>The line as its devices last showed it. A circuit or signal that is absent is unknown.</summary>
internal sealed record TrackPicture(IReadOnlyDictionary<string, CircuitState> Circuits, IReadOnlyDictionary<string, SignalState> Signals);

/// <summary>
/// A movement that has no number, or one that is in no plan. A <c>name</c> event names it by <paramref name="Circuit"/> and
/// <paramref name="At"/>.
/// </summary>
internal sealed record UnnumberedMovement(string Circuit, Instant At, string? DescribedAs, IReadOnlyList<Call> Calls);
