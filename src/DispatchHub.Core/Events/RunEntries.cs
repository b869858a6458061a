using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Events;

/// <summary>An entry about one run.</summary>
internal abstract record RunEntry(EventId Id, string Train) : Entry(Id);

/// <summary><c>cancel</c>: the run, or its part between two stations, does not take place.</summary>
internal sealed record RunCancelled(EventId Id, string Train, string? From = null, string? To = null) : RunEntry(Id, Train)
{
    /// <summary><c>fromVisit</c>, optional: which call at <see cref="From"/>, from 1.</summary>
    public int? FromVisit { get; init; }

    /// <summary><c>toVisit</c>, optional: which call at <see cref="To"/>, from 1.</summary>
    public int? ToVisit { get; init; }
}

/// <summary><c>correct</c>: the dispatcher enters or corrects a time. It prevails over every device.</summary>
internal sealed record TimeCorrected(EventId Id, string Train, string Station, TimingKind Kind, Instant At) : RunEntry(Id, Train)
{
    /// <summary><c>visit</c>, optional: which call at the station, from 1.</summary>
    public int? Visit { get; init; }
}

/// <summary><c>name</c>: the movement that was on this circuit at this time is this train.</summary>
internal sealed record MovementNamed(EventId Id, string Train, string Circuit, Instant At) : RunEntry(Id, Train);

/// <summary><c>renumber</c>: from this station on, the train carries the number <c>as</c>.</summary>
internal sealed record TrainRenumbered(EventId Id, string Train, string Station, string As) : RunEntry(Id, Train);

internal sealed record ExtraStop(string Station, Instant? Arrival, Instant? Departure);

/// <summary><c>extra</c>: a train that is not in the timetable, with its path.</summary>
internal sealed record ExtraAdded(EventId Id, string Train, Category Category, IReadOnlyList<ExtraStop> Stops) : RunEntry(Id, Train);

/// <summary><c>repath</c>: a freight train takes the path of the train numbered <c>path</c>, and is judged against it.</summary>
internal sealed record PathTaken(EventId Id, string Train, string Path) : RunEntry(Id, Train);

/// <summary><c>join</c>: from this station on, the train runs coupled behind the train <c>with</c>.</summary>
internal sealed record TrainsJoined(EventId Id, string Train, string With, string Station) : RunEntry(Id, Train);

/// <summary><c>split</c>: at this station the train parts from the train <c>with</c>, and runs on alone.</summary>
internal sealed record TrainsSplit(EventId Id, string Train, string With, string Station) : RunEntry(Id, Train);
