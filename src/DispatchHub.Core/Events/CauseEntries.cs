namespace DispatchHub.Core.Events;

/// <summary>A cause and its minutes. With no minutes it takes what the other shares leave.</summary>
internal sealed record CauseShare(string Cause, int? Minutes = null);

/// <summary>
/// A word on the loss over one step. <paramref name="From"/> is null for the entry, and equals <paramref name="To"/> at a station.
/// </summary>
internal abstract record LossEntry(EventId Id, string Train, string? From, string To) : RunEntry(Id, Train)
{
    /// <summary><c>visit</c>, optional: which call at <see cref="To"/>, from 1.</summary>
    public int? Visit { get; init; }

    /// <summary><c>staff</c>, optional: who was involved.</summary>
    public string? Staff { get; init; }
}

/// <summary><c>cause</c>: the dispatcher's <c>cause</c> for a loss, or the <c>shares</c> into which it is split.</summary>
internal sealed record CauseGiven(EventId Id, string Train, string? From, string To, IReadOnlyList<CauseShare> Shares)
    : LossEntry(Id, Train, From, To);

/// <summary><c>dispute</c>: a department contests the loss, which then awaits the commission.</summary>
internal sealed record LossDisputed(EventId Id, string Train, string? From, string To, string? Department = null)
    : LossEntry(Id, Train, From, To);

/// <summary><c>ruling</c>: the commission's <c>cause</c> or <c>shares</c>. Only another ruling replaces it.</summary>
internal sealed record RulingMade(EventId Id, string Train, string? From, string To, IReadOnlyList<CauseShare> Shares)
    : LossEntry(Id, Train, From, To);

/// <summary>Whose vehicle a detector stop showed to be faulty.</summary>
internal enum DetectorFinding
{
    Nothing,
    Locomotive,
    Wagon,
    Coach,
    Unit,
}

/// <summary><c>detector</c>: the lineside detector <c>id</c> stopped a train at a station, and this was <c>found</c>.</summary>
internal sealed record DetectorStopped(EventId Id, string Train, string Station, string Detector, DetectorFinding Found)
    : RunEntry(Id, Train);
