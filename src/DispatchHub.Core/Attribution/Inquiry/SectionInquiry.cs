using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Attribution.Inquiry;

/// <summary>Asks what slowed or stopped a train between two stations.</summary>
internal sealed class SectionInquiry
{
    /// <summary>The entry signal stands no further than this from the station's axis.</summary>
    private const double EntryKm = 1.5;

    /// <summary>A train brakes for what is this far ahead, and takes as far again to get back to speed.</summary>
    private const double BrakingKm = 1.2;

    private static readonly Duration BrakingAndStarting = Duration.FromSeconds(100);

    /// <summary>A check that is shorter than this and has no explanation is slow running, and not standing.</summary>
    private static readonly Duration Standing = Duration.FromMinutes(3);

    private readonly Scene scene;
    private readonly Rise rise;
    private readonly Way way;
    private readonly Section section;
    private readonly Instant start;
    private readonly Instant end;
    private readonly Duration pace;
    private readonly List<Leg> legs;

    /// <param name="from">The call at which this section begins: a step over unknown times has several.</param>
    public SectionInquiry(Scene scene, Rise rise, Way way, Section section, int from)
    {
        (this.scene, this.rise, this.way, this.section) = (scene, rise, way, section);
        (start, end) = (rise.Start, rise.End);
        var (leaves, arrives) = (rise.Run.Calls[from], rise.Run.Calls[from + 1]);
        pace = Duration.Max(Duration.Zero, (arrives.PlannedArrival ?? arrives.Planned) - leaves.Planned) / Math.Max(section.LengthKm, 0.1);
        var marks = way.Marks(start, end)
            .Where(mark => Way.Along(section, mark.Km) is >= -EntryKm and var km && km <= section.LengthKm + EntryKm);
        legs = Progress.Over(section, marks, pace);
    }

    /// <param name="stood">Takes the time for which the train stood with nothing in its way.</param>
    public List<Claim> Claims(Culprit stood)
    {
        var claims = Restrictions().ToList();
        Duration Left() => claims.Aggregate(end - rise.Due, (left, claim) => left - claim.Time);

        foreach (var leg in legs.Where(leg => leg.IsCheck))
        {
            var culprit = InTheWay(leg.Near, leg.Far, leg.Entered.At, leg.Left.At) ?? (leg.Excess >= Standing ? stood : null);
            if (culprit is not null)
                claims.Add(new(culprit with { Evidence = [.. culprit.Evidence, leg.Entered.Evidence, leg.Left.Evidence] },
                    leg.Left.At - leg.Excess, leg.Left.At));
        }

        // With no sight of its progress, the whole section is one leg.
        if (legs.Count == 0 && Left() > Duration.Zero
            && (Fault(0, section.LengthKm, start, end) ?? OnThePlatform(rise.Due, end)) is { } unseen)
            claims.Add(new(unseen, end - Left(), end));
        if (Left() > Duration.Zero && (Following() ?? Window(start, end)) is { } slowing)
            claims.Add(new(slowing, end - Left(), end));
        return claims;
    }

    /// <summary>Each takes what the train lost where it lay, up to the time that it can cost.</summary>
    private IEnumerable<Claim> Restrictions()
    {
        foreach (var limit in scene.Conditions.Restrictions)
        {
            if (Way.Along(section, limit.Line, limit.FromKm, limit.ToKm) is not var (near, far))
                continue;

            var km = Math.Min(far + way.TrainKm, section.LengthKm + (way.TrainKm / 2)) - Math.Max(near, -way.TrainKm / 2);
            var over = legs.FindAll(leg => leg.Overlaps(near - BrakingKm, far + way.TrainKm + BrakingKm));
            var (enters, leaves) = over.Count > 0 ? (over[0].Entered.At, over[^1].Left.At) : (start, end);
            var cost = Duration.FromHours(Math.Max(0, km) / Math.Max(1, limit.SpeedKmh)) - (pace * 0.85 * Math.Max(0, km));
            if (cost <= Duration.Zero || limit.Span.Start >= leaves || limit.Span.End <= enters)
                continue;

            var seen = over.Aggregate(Duration.Zero, (sum, leg) => sum + leg.Excess);
            var claimed = Duration.Min(cost + BrakingAndStarting, seen);

            // The legs show nothing of a limit that covers them all, or that lies at a station beyond them.
            var hidden = over.Count == legs.Count || near < EntryKm || far > section.LengthKm - EntryKm;
            over.ForEach(leg => leg.Excess -= seen > Duration.Zero ? leg.Excess * (claimed / seen) : Duration.Zero);
            yield return new(scene.Blame(limit), new Interval(enters, leaves),
                Duration.Min(hidden ? Duration.Max(claimed, cost) : claimed, end - rise.Due));
        }
    }

    private Culprit? InTheWay(double near, double far, Instant from, Instant until) =>
        Fault(near - way.TrainKm, far + (BrakingKm / 2), from, until)
        ?? Leader(from, until)
        ?? (far >= section.LengthKm - EntryKm - BrakingKm ? OnThePlatform(from, until) ?? InTheThroat(from, until) : null)
        ?? Window(from, until)
        ?? Fault(near - BrakingKm, far + StationInquiry.FollowingKm, from, until);

    private Culprit? Fault(double near, double far, Instant from, Instant until)
    {
        bool LiesThere(Fault fault) =>
            (Way.Along(section, fault.Line, fault.FromKm, fault.ToKm) is var (first, last) && first <= far && last >= near && last > 0)
            || (fault.Asset == section.Stations[^1].Code && far >= section.LengthKm - EntryKm);
        return scene.FaultsDuring(from, until).Where(LiesThere).Where(way.MayHaveUsed).Select(scene.Blame).FirstOrDefault();
    }

    private Culprit? Window(Instant from, Instant until) =>
        scene.WindowsOn(section, from, until).SelectMany(scene.Blame).Where(part => part.Span.Start < until && part.Span.End > from)
            .Select(part => part.Culprit).FirstOrDefault();

    /// <summary>The train ahead was still in the section, and came out of it not long before this one.</summary>
    private Culprit? Leader(Instant from, Instant until) =>
        Ahead() is { } leader && leader.End > Instant.Max(from, until - Wait.Reaction) && end - leader.End <= Headway(leader) * 2
            ? scene.Blame(leader)
            : null;

    /// <summary>The train arrived on the heels of the one ahead, and would have caught it up had it kept time.</summary>
    private Culprit? Following() =>
        Ahead() is { } leader && end - leader.End <= Headway(leader) && leader.End + (Headway(leader) / 2) > rise.Due - Wait.Reaction
            ? scene.Blame(leader)
            : null;

    /// <summary>
    /// The last train to come out of the section before this one. Only a station on the way lets one in that started later.
    /// </summary>
    private Hold? Ahead()
    {
        var mayBeOvertaken = section.Stations.Count > 2 || rise.Before?.Side != Sides.Departure;
        return section.Stations.Zip(section.Stations.Skip(1))
            .SelectMany(stretch => scene.Running(stretch.First.Code, stretch.Second.Code, start, end))
            .Where(hold => hold.Run != rise.Run.Id && hold.End <= end && (hold.Start <= start || mayBeOvertaken))
            .MaxBy(hold => hold.End);
    }

    private Duration Headway(Hold leader)
    {
        var km = Math.Max(0.1, scene.Railway.KmBetween(leader.From, leader.To) ?? 0);
        return Duration.Max(pace, (scene.PlannedTime(leader) ?? Duration.Zero) / km) * StationInquiry.FollowingKm;
    }

    /// <summary>The train got in soon after another had left the track that it took.</summary>
    private Culprit? OnThePlatform(Instant from, Instant until)
    {
        var track = rise.Run.Calls[rise.Step.ToCall].Track;
        bool InTheWay(Hold hold) => track is null || hold.Track is null ? legs.Count > 0 || hold.Start < from : hold.Track == track;
        var left = AtTheFarEnd(from, until)
            .LastOrDefault(hold => hold.End <= until && until - hold.End <= Wait.Reaction * 1.5 && InTheWay(hold));
        return left is null ? null : scene.Blame(left);
    }

    /// <summary>Two trains can't always be received at once.</summary>
    private Culprit? InTheThroat(Instant from, Instant until) =>
        AtTheFarEnd(from, until).LastOrDefault(hold => until - hold.Start <= Wait.Reaction) is { } received
            ? scene.Blame(received with { End = received.Start })
            : null;

    private IEnumerable<Hold> AtTheFarEnd(Instant from, Instant until) =>
        scene.At(section.Stations[^1].Code, from, until).Where(hold => hold.Run != rise.Run.Id);
}
