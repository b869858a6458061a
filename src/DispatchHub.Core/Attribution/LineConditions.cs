using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Attribution;

/// <summary>
/// Failed equipment, from when it was reported until it was cleared. <paramref name="Line"/> and the kms place it on the graph.
/// </summary>
internal sealed record Fault(
    string Key, string Asset, Cause Cause, Instant Raised, Instant? Cleared, string Line, double FromKm, double ToKm)
{
    /// <summary>The station, where the asset is one or lies within one.</summary>
    public string? Station { get; init; }

    /// <summary>A cut in the supply that batteries bridge: it holds no train by itself.</summary>
    public bool OnBatteries { get; init; }

    public IReadOnlyList<FaultReported> Entries { get; init; } = [];
}

/// <summary>
/// A section closed for works: <paramref name="Planned"/> as it stood when due to begin, <paramref name="Actual"/> as last entered.
/// </summary>
internal sealed record Window(string Key, string From, string To, Interval Planned, Interval Actual, Department Customer)
{
    public IReadOnlyList<WindowGranted> Entries { get; init; } = [];

    /// <summary>Whether it closes any part of a section.</summary>
    public bool Closes(Section section, Railway railway) =>
        railway.SectionBetween(From, To)?.Stations.Count(closed => section.Stations.Any(station => station.Code == closed.Code)) > 1;

    public bool Overran => Actual.End > Planned.End;

    public bool GivenLate => Actual.Start > Planned.Start;
}

/// <summary>A temporary speed limit, as last entered. <paramref name="FromKm"/> is the lower km.</summary>
internal sealed record Restriction(string Key, string Line, double FromKm, double ToKm, double SpeedKmh, Interval Span)
{
    public IReadOnlyList<SpeedRestricted> Entries { get; init; } = [];
}

/// <summary>The faults, windows and restrictions on the line around one day.</summary>
internal sealed record LineConditions(IReadOnlyList<Fault> Faults, IReadOnlyList<Window> Windows, IReadOnlyList<Restriction> Restrictions)
{
    public static LineConditions None { get; } = new([], [], []);
}
