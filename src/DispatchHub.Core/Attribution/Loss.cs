using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Attribution;

/// <summary>What a loss's cause rests on.</summary>
internal enum Basis
{
    Ruling,
    Note,
    Fault,
    Window,
    Restriction,
    Held,
    Handover,
    Default,
}

/// <summary>
/// The run between two stations, the stay at one (<paramref name="From"/> equals <paramref name="To"/>), or the entry from a
/// neighbour (no <paramref name="From"/>). The call numbers tell the visits of a station apart.
/// </summary>
internal readonly record struct Step(string? From, string To, int FromCall, int ToCall)
{
    public bool IsEntry => From is null;

    public bool IsStay => !IsEntry && FromCall == ToCall;
}

/// <summary>One link of a knock-on chain: this run lost time over this step.</summary>
internal readonly record struct ChainLink(RunId Run, Step Step);

/// <summary>What first went wrong. Losses with one <paramref name="Key"/> make one incident.</summary>
/// <param name="Run">The train on which it began; null for a fault, window or restriction.</param>
/// <param name="From">Where: between two stations, at one (both the same), or at the entry (null).</param>
internal sealed record RootCause(string Key, Cause Cause, Basis Basis, RunId? Run, string? From, string To, Instant At);

/// <summary>Minutes lost over one step to one cause: one row of <c>delays.csv</c>.</summary>
/// <param name="When">About when the minutes went by.</param>
internal sealed record Loss(RunId Run, Step Step, int Minutes, Interval When, Basis Basis, RootCause Root)
{
    public Cause Cause => Root.Cause;

    public Department Department => Cause.Department;

    /// <summary>The train directly in the way.</summary>
    public RunId? HeldBy { get; init; }

    /// <summary>The earlier losses from which this one follows, nearest first. It may lead through the train's own lateness.</summary>
    public IReadOnlyList<ChainLink> Chain { get; init; } = [];

    public IReadOnlyList<EventId> Evidence { get; init; } = [];

    /// <summary>The words of the note or ruling that gave the cause.</summary>
    public string? Note { get; init; }

    /// <summary>A dispute, or an accident at a crossing, on which the commission has not yet ruled.</summary>
    public bool AwaitsCommission { get; init; }

    public bool IsKnockOn => Basis == Basis.Held;

    /// <summary>Nothing shows why: the cause is a default, and a question to the dispatcher.</summary>
    public bool NeedsCause => Basis == Basis.Default;
}
