using System.Globalization;
using DispatchHub.Core.Attribution;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Runs;

/// <summary>A number on a service date: the date of the run's first planned time.</summary>
internal readonly record struct RunId(LocalDate Date, string Train)
{
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Date:uuuu-MM-dd}/{Train}");
}

/// <summary>From this station on, the run carries another number.</summary>
internal sealed record Renumbering(string Station, string Train);

/// <summary>Between two of its calls the run travelled coupled behind another, and the two counted as one.</summary>
internal sealed record Coupling(RunId Behind, int FirstCall, int LastCall)
{
    /// <summary>
    /// Whether the trains were one at this time of the run: from leaving the first call to reaching the last, or to the boundary.
    /// </summary>
    public bool Carries(int call, Sides side, Run run) => side == Sides.Arrival
        ? (call > FirstCall || call == 0) && call >= FirstCall && call <= LastCall
        : (call < LastCall || call == run.Calls.Count - 1) && call >= FirstCall && call <= LastCall;
}

/// <summary>One train on one day: its plan, what is known of its running, and the minutes that it lost.</summary>
internal sealed record Run(RunId Id, Category Category, IReadOnlyList<Call> Calls)
{
    public bool RunsDaily { get; init; }

    public bool IsExtra { get; init; }

    /// <summary>The train whose path this one took, and is judged against.</summary>
    public string? InPathOf { get; init; }

    public IReadOnlyList<Renumbering> Renumberings { get; init; } = [];

    public Coupling? Coupling { get; init; }

    /// <summary>In running order. A loss with several causes is here once for each.</summary>
    public IReadOnlyList<Loss> Losses { get; init; } = [];

    /// <summary>Causes that were given where nothing was lost.</summary>
    public IReadOnlyList<LossEntry> IdleCauses { get; init; } = [];

    /// <summary>Times on which two sources differ by more than two minutes.</summary>
    public IReadOnlyList<Discrepancy> Discrepancies { get; init; } = [];

    /// <summary>Every entry about the run in time order, replaced and withdrawn ones too.</summary>
    public IReadOnlyList<HistoryItem> History { get; init; } = [];

    /// <summary>Where circuits or GPS last saw the train.</summary>
    public Whereabouts? LastSeen { get; init; }

    public Instant PlannedStart => Calls[0].PlannedArrival ?? Calls[0].PlannedDeparture!.Value;

    public Instant PlannedEnd => Calls[^1].PlannedDeparture ?? Calls[^1].PlannedArrival!.Value;

    public bool IsCancelled => !Points.Any();

    public bool HasActualTime => Calls.Any(call => call.Arrival is not null || call.Departure is not null);

    /// <summary>The timetable times that are left to run, in order.</summary>
    public IEnumerable<TimingPoint> Points
    {
        get
        {
            for (var i = 0; i < Calls.Count; i++)
            {
                var call = Calls[i];
                if (call.PlannedArrival is { } arrival && !call.Cancelled.HasFlag(Sides.Arrival))
                    yield return new(i, call.Station, Sides.Arrival, arrival, call.Arrival);
                if (call.PlannedDeparture is { } departure && !call.Cancelled.HasFlag(Sides.Departure))
                    yield return new(i, call.Station, Sides.Departure, departure, call.Departure);
            }
        }
    }
}

internal sealed record Discrepancy(string Station, Sides Side, ActualTime Kept, ActualTime Other);

/// <summary>
/// A train's head on a line. <paramref name="Since"/> is when it came there; <paramref name="At"/>, the latest word of it.
/// </summary>
internal sealed record Whereabouts(string Line, double Km, Instant Since, Instant At, string? Circuit = null, GeoPoint? Location = null);
