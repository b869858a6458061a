using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Alerts;

/// <summary>Most urgent first.</summary>
internal enum AlertKind
{
    Standing,
    Conflict,
    WindowOverrun,
    SilentDevice,
    Overdue,
}

/// <summary>Something that a dispatcher should see. It lasts while its reason does, and advises only.</summary>
/// <param name="Key">The same for as long as the trouble is, so that it is acknowledged once; new trouble has a new one.</param>
/// <param name="At">When the trouble began, or for a conflict when it will.</param>
internal sealed record Alert(string Key, AlertKind Kind, Instant At, Phrase Text)
{
    public IReadOnlyList<RunId> Runs { get; init; } = [];

    /// <summary>The lines that it concerns. With none, it concerns them all.</summary>
    public IReadOnlyList<string> Lines { get; init; } = [];

    public Phrase? Advice { get; init; }

    public bool Acknowledged { get; init; }

    public string? AcknowledgedBy { get; init; }
}

internal sealed record SilentDevice(string Name, Instant LastHeard);
