using DispatchHub.Core.Railways;
using DispatchHub.Core.Tracking;

namespace DispatchHub.Core.Attribution.Inquiry;

/// <summary>A piece of a section, by km from its start, and how much longer than its own free pace a train took over it.</summary>
internal sealed record Leg(double Near, double Far, Mark Entered, Mark Left, Duration Free)
{
    public Duration Excess { get; set; } = Duration.Max(Duration.Zero, Left.At - Entered.At - Free);

    /// <summary>The train stood or crawled here, as against running a little slowly throughout.</summary>
    public bool IsCheck => Excess >= Duration.Max(Duration.FromSeconds(45), Free * 0.4);

    public bool Overlaps(double near, double far) => Near < far && near < Far;
}

/// <summary>Shows where in a section a train lost its time.</summary>
internal static class Progress
{
    /// <summary>Over less, a pace says more about the devices than about the train.</summary>
    private const double ShortestLegKm = 0.4;

    /// <param name="planned">The timetable's time for a km.</param>
    public static List<Leg> Over(Section section, IEnumerable<Mark> marks, Duration planned)
    {
        var kept = new List<(Mark Mark, double Along)>();
        foreach (var mark in marks.Where(mark => mark.Line == section.Line.Id))
        {
            var along = Way.Along(section, mark.Km);
            if (kept.Count == 0 || along - kept[^1].Along >= ShortestLegKm)
                kept.Add((mark, along));
        }

        var legs = kept.Zip(kept.Skip(1), (near, far) => (Near: near, Far: far, Km: far.Along - near.Along)).ToList();
        if (legs.Count < 2)
            return [];

        // A train that was slow everywhere shows it in its best leg too; one that was checked twice in two legs does not fool this.
        var pace = Duration.Min(legs.Min(leg => (leg.Far.Mark.At - leg.Near.Mark.At) / leg.Km), planned * 2.5);
        return legs.ConvertAll(leg => new Leg(leg.Near.Along, leg.Far.Along, leg.Near.Mark, leg.Far.Mark, pace * leg.Km));
    }
}
