using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Forecasting;

/// <summary>A train is kept at a station from when it is ready, or slowed on the section after it.</summary>
internal sealed record Holdup(ConflictKind Kind, FreeRun Train, int Point, RunId? Other, Instant Ready, Duration Lost)
{
    public string From => Train.Points[Point].Station;

    public string To => Train.Points[Point + 1].Station;
}

/// <summary>One train is to wait at a station until another has had the section beyond it.</summary>
internal sealed record Order(RunId Waits, string Station, RunId Goes, int GoesFromPoint);

/// <summary>Plays all the trains forward together. Each takes a section as soon as it is ready and the section is free.</summary>
internal sealed class Traffic
{
    /// <summary>Trains that are each in the other's way would otherwise wait for ever.</summary>
    private const int MostWaits = 12;

    private readonly Railway railway;
    private readonly Obstructions obstructions;
    private readonly Spacing spacing;
    private readonly Instant now;
    private readonly Order? order;
    private readonly Dictionary<RunId, Course> courses = [];
    private readonly PriorityQueue<Course, (Instant, int, int)> ready = new();

    /// <param name="order">An exception to first come, first served.</param>
    public Traffic(Railway railway, Obstructions obstructions, IReadOnlyList<FreeRun> trains, Instant now, Order? order = null)
    {
        (this.railway, this.obstructions, this.now, this.order, spacing) = (railway, obstructions, now, order, new(railway));

        // Those already on a section hold it before anyone can ask for it, the first to enter first.
        foreach (var train in trains.OrderBy(train => train.Last < 0 ? Instant.MaxValue : train.Points[train.Last].Actual!.At))
            Begin(courses[train.Run.Id] = new(train, courses.Count));
        while (ready.TryDequeue(out var course, out _))
            Dispatch(course);
    }

    public List<Holdup> Holdups { get; } = [];

    /// <summary>By point of the run; only those after its last actual time mean anything.</summary>
    public IReadOnlyList<Instant> TimesOf(RunId run) => courses[run].Times;

    private void Begin(Course course)
    {
        var (train, last) = (course.Train, course.Train.Last);
        course.Point = Math.Max(0, last);
        course.Times[course.Point] = last >= 0 ? train.Points[last].Actual!.At : Instant.Max(now, train.Points[0].Planned);
        if (train.Points[course.Point].Side == Sides.Arrival)
            Stand(course);
        else if (last >= 0)
            Cross(course, Arrival(course));
        else
            Queue(course);
    }

    private void Stand(Course course)
    {
        var arrived = course.Times[course.Point];
        if (course.IsAtItsEnd)
            return;

        course.Point++;
        course.Times[course.Point] = Instant.Max(now, course.Train.Next(course.Point, arrived));
        spacing.Stand(course.Id, course.Station, arrived, course.Times[course.Point]);
        Queue(course);
    }

    private void Queue(Course course)
    {
        if (!course.IsAtItsEnd)
            ready.Enqueue(course, (course.Times[course.Point], course.Train.Run.Category.Rank, course.Number));
    }

    private void Dispatch(Course course)
    {
        var (leaves, arrives) = (course.Times[course.Point], Arrival(course));
        var bar = course.Waits >= MostWaits
            ? null
            : Ordered(course) ?? Closed(course, leaves, arrives) ?? spacing.Bar(course.Train, course.Point, leaves, arrives);
        if (bar is null)
        {
            Cross(course, arrives);
            return;
        }

        Holdups.Add(new(bar.Kind, course.Train, course.Point, bar.Other, leaves, bar.Until - leaves));
        spacing.Stand(course.Id, course.Station, leaves, bar.Until);
        (course.Times[course.Point], course.Waits) = (bar.Until, course.Waits + 1);
        Queue(course);
    }

    private void Cross(Course course, Instant arrives)
    {
        var leaves = course.Times[course.Point];
        if (spacing.Leader(course.Train, course.Point, leaves, arrives) is { } ahead)
        {
            Holdups.Add(new(ahead.Kind, course.Train, course.Point, ahead.Other, leaves, ahead.Until - arrives));
            arrives = ahead.Until;
        }

        spacing.Cross(course.Train, course.Point, leaves, arrives);
        (course.Times[++course.Point], course.Waits) = (arrives, 0);
        Stand(course);
    }

    private Instant Arrival(Course course)
    {
        var leaves = course.Times[course.Point];
        var arrives = course.Train.Next(course.Point + 1, leaves);
        if (SectionAhead(course) is not { LengthKm: > 0 } section)
            return Instant.Max(now, arrives);

        // A train on the section still has the rest of it to run, from where it was last seen.
        var km = section.FromKm;
        if (course.Point == course.Train.Last && course.Train.Run.LastSeen is { } seen && seen.Line == section.Line.Id
            && (seen.Km - section.FromKm) / (section.ToKm - section.FromKm) is > 0 and < 1 and var done)
        {
            var there = seen.Circuit is null ? seen.At : seen.Since;
            (km, leaves, arrives) = (seen.Km, there, Instant.Max(arrives, there + ((arrives - leaves) * (1 - done) * 0.9)));
        }

        return Instant.Max(now, obstructions.Slowed(section, km, leaves, arrives));
    }

    private Bar? Closed(Course course, Instant leaves, Instant arrives) =>
        SectionAhead(course) is { } section && obstructions.ClosedUntil(section, leaves, arrives) is { } opens
            ? new(ConflictKind.ClosedSection, null, opens)
            : null;

    private Bar? Ordered(Course course) =>
        order is not null && course.Id == order.Waits && course.Station == order.Station && courses[order.Goes] is var other
            && other.Point <= order.GoesFromPoint
            ? new(ConflictKind.Opposing, order.Goes,
                Instant.Max(other.Times[other.Point], course.Times[course.Point]) + Duration.FromSeconds(1))
            : null;

    private Section? SectionAhead(Course course) => railway.SectionBetween(course.Station, course.Train.Points[course.Point + 1].Station);

    /// <summary>How far one train has been played.</summary>
    private sealed class Course(FreeRun train, int number)
    {
        public FreeRun Train => train;

        public int Number => number;

        public Instant[] Times { get; } = new Instant[train.Points.Count];

        public int Point { get; set; }

        public int Waits { get; set; }

        public RunId Id => train.Run.Id;

        public string Station => train.Points[Point].Station;

        public bool IsAtItsEnd => Point == Times.Length - 1;
    }
}
