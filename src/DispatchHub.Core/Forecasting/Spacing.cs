using DispatchHub.Core.Facilities;
using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Forecasting;

/// <summary>Something keeps a train from leaving, or from arriving, until a time.</summary>
internal sealed record Bar(ConflictKind Kind, RunId? Other, Instant Until);

/// <summary>Keeps forecast trains apart. Two that the timetable itself puts closer than a norm are trusted to fit.</summary>
internal sealed class Spacing(Railway railway)
{
    private const double UsualCrossingMinutes = 0.3, UsualHeadwayMinutes = 3;

    private readonly TrackBook book = new(railway);
    private readonly Dictionary<Hold, Interval> planned = new(ReferenceEqualityComparer.Instance);

    public void Stand(RunId run, string station, Instant from, Instant until) =>
        book.Add(new(run, station, station, from, Instant.Max(from, until)));

    public void Cross(FreeRun train, int point, Instant leaves, Instant arrives)
    {
        foreach (var (hold, plan) in Stretches(train, point, leaves, arrives))
        {
            book.Add(hold);
            planned[hold] = plan;
        }
    }

    /// <summary>What keeps the train from leaving now; null if nothing does.</summary>
    public Bar? Bar(FreeRun train, int point, Instant leaves, Instant arrives)
    {
        foreach (var (own, plan) in Stretches(train, point, leaves, arrives))
        {
            var (crossing, headway) = (Crossing(own.From), Headway(own));
            foreach (var other in book.Opposing(own.From, own.To, own.Start - crossing + Duration.Epsilon, own.End))
            {
                if (other.Run != own.Run && (planned[other].End <= plan.Start || plan.End <= planned[other].Start))
                    return new(ConflictKind.Opposing, other.Run, leaves + (other.End + crossing - own.Start));
            }

            foreach (var other in book.Running(own.From, own.To, own.Start - headway, own.Start))
            {
                if (other.Start + headway > own.Start && AreApart(planned[other], plan, headway))
                    return new(ConflictKind.CatchingUp, other.Run, leaves + (other.Start + headway - own.Start));
            }
        }

        return FullStation(train, train.Points[point + 1].Station, leaves, arrives);
    }

    /// <summary>The train ahead that this one would catch up on the section, and the arrival behind it.</summary>
    public Bar? Leader(FreeRun train, int point, Instant leaves, Instant arrives) =>
        Stretches(train, point, leaves, arrives)
            .SelectMany(
                own => book.Running(own.Hold.From, own.Hold.To, own.Hold.End - Headway(own.Hold), own.Hold.End)
                    .Where(other => other.Start <= own.Hold.Start && AreApart(planned[other], own.Plan, Headway(own.Hold))),
                (own, other) => new Bar(ConflictKind.CatchingUp, other.Run, arrives + (other.End + Headway(own.Hold) - own.Hold.End)))
            .MaxBy(bar => bar.Until);

    private Bar? FullStation(FreeRun train, string station, Instant leaves, Instant arrives)
    {
        var tracks = railway.Facilities.Stated(Parameters.Tracks, station) ?? railway.TracksOf(station).Count();
        var standing = tracks == 0
            ? []
            : book.At(station, arrives + Duration.Epsilon, arrives).Where(hold => hold.Run != train.Run.Id)
                .DistinctBy(hold => hold.Run).ToList();
        return standing.Count >= tracks && standing.MinBy(hold => hold.End) is { } first
            ? new(ConflictKind.NoFreeTrack, first.Run, leaves + (first.End + Crossing(station) - arrives))
            : null;
    }

    private static bool AreApart(Interval a, Interval b, Duration headway) =>
        (b.Start - a.Start >= headway && b.End - a.End >= headway) || (a.Start - b.Start >= headway && a.End - b.End >= headway);

    private Duration Crossing(string station) =>
        Duration.FromMinutes(railway.Facilities.Stated(Parameters.Crossing, station) ?? UsualCrossingMinutes);

    private Duration Headway(Hold hold)
    {
        var section = railway.SectionBetween(hold.From, hold.To);
        var place = section is null
            ? RailwayFacilities.Everywhere
            : RailwayFacilities.StretchAbove(section.FromKm <= section.ToKm ? hold.From : hold.To, section.Line.Id);
        return Duration.FromMinutes(railway.Facilities.Stated(Parameters.Headway, place) ?? UsualHeadwayMinutes);
    }

    private IEnumerable<(Hold Hold, Interval Plan)> Stretches(FreeRun train, int point, Instant leaves, Instant arrives)
    {
        var (from, to) = (train.Points[point], train.Points[point + 1]);

        // Where the folder does not say how many tracks there are, no conflict can be foreseen.
        if (railway.SectionBetween(from.Station, to.Station) is not { TracksAreInferred: false })
            return [];
        return book.Crossing(train.Run.Id, from.Station, to.Station, leaves, arrives)
            .Zip(book.Crossing(train.Run.Id, from.Station, to.Station, from.Planned, to.Planned), (hold, plan) =>
                (hold, new Interval(plan.Start, plan.End)));
    }
}
