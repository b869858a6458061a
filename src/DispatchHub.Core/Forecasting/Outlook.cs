using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Forecasting;

/// <summary>A run's expected times at the stations ahead, from the call numbered <paramref name="FirstCall"/> on.</summary>
internal sealed record RunForecast(RunId Run, int FirstCall, IReadOnlyList<Stay> Stays);

internal enum ConflictKind
{
    Opposing,
    CatchingUp,
    NoFreeTrack,
    ClosedSection,
}

/// <summary>Who should wait where, and the minutes that it saves. The product advises and never controls.</summary>
internal sealed record Advice(RunId Waits, string Station, Instant Until, int MinutesSaved, Phrase Text);

/// <summary>Trouble ahead. <paramref name="Key"/> stays the same while the forecast moves, so that it is acknowledged once.</summary>
internal sealed record Conflict(
    string Key, ConflictKind Kind, RunId Run, RunId? Other, string From, string To, Instant At, Phrase Text, Advice? Advice);

/// <summary>What is expected, as seen from one moment.</summary>
internal sealed record Outlook(Instant At, IReadOnlyList<RunForecast> Runs, IReadOnlyList<Conflict> Conflicts);
