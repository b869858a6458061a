using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;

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
        legs = Progress.Over(section, way.Marks(start, end).Where(mark => Math.Abs(Way.Along(section, mark.Km) - (section.LengthKm / 2)) <= (section.LengthKm / 2) + EntryKm), pace);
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
                claims.Add(new(culprit with { Evidence = [.. culprit.Evidence, leg.Entered.Evidence, leg.Left.Evidence] }, leg.Left.At - leg.Excess, leg.Left.At));
        }

        // With no sight of its progress, the whole section is one leg.
        if (legs.Count == 0 && Left() > Duration.Zero && (Fault(0, section.LengthKm, start, end) ?? OnThePlatform(rise.Due, end)) is { } unseen)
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
            yield return new(scene.Blame(limit), new Interval(enters, leaves), Duration.Min(hidden ? Duration.Max(claimed, cost) : claimed, end - rise.Due));
        }
    }

    private Culprit? InTheWay(double near, double far, Instant from, Instant until) =>
        Fault(near - way.TrainKm, far + (BrakingKm / 2), from, until)
        ?? Leader(from, until)
        ?? (far >= section.LengthKm - EntryKm - BrakingKm ? OnThePlatform(from, until) ?? InTheThroat(from, until) : null)
        ?? Window(from, until)
        ?? Fault(near - BrakingKm, far + StationInquiry.FollowingKm, from, until);

    private Culprit? Fault(double near, double far, Instant from, Instant until) =>
        scene.FaultsDuring(from, until)
            .Where(fault => (Way.Along(section, fault.Line, fault.FromKm, fault.ToKm) is var (first, last) && first <= far && last >= near && last > 0)
                || (fault.Station == section.Stations[^1].Code && fault.Asset == fault.Station && far >= section.LengthKm - EntryKm))
            .Where(way.MayHaveUsed)
            .Select(scene.Blame)
            .FirstOrDefault();

    private Culprit? Window(Instant from, Instant until) =>
        scene.WindowsOn(section).SelectMany(scene.Blame).Where(part => part.Span.Start < until && part.Span.End > from).Select(part => part.Culprit).FirstOrDefault();

    /// <summary>The train ahead was still in the section, and came out of it not long before this one.</summary>
    private Culprit? Leader(Instant from, Instant until) =>
        Ahead().FirstOrDefault(leader => leader.End > from && (leader.End > until || until - leader.End <= Wait.Reaction) && end - leader.End <= Headway(leader) * 2) is { } hold
            ? scene.Blame(hold)
            : null;

    /// <summary>The train arrived on the heels of the one ahead, and would have caught it up had it kept time.</summary>
    private Culprit? Following() =>
        Ahead().FirstOrDefault(leader => end - leader.End <= Headway(leader) && leader.End + (Headway(leader) / 2) > rise.Due - Wait.Reaction) is { } hold ? scene.Blame(hold) : null;

    private IEnumerable<Hold> Ahead() =>
        section.Stations.Zip(section.Stations.Skip(1), (near, far) => scene.Book.Running(near.Code, far.Code, start, end))
            .SelectMany(holds => holds)
            .Where(hold => hold.Run != rise.Run.Id && hold.End <= end && (section.Stations.Count > 2 || hold.Start <= start || rise.Before?.Side != Runs.Sides.Departure))
            .OrderByDescending(hold => hold.End)
            .Take(1);

    private Duration Headway(Hold leader) =>
        Duration.Max(pace, (scene.PlannedTime(leader) ?? Duration.Zero) / Math.Max(0.1, scene.Railway.KmBetween(leader.From, leader.To) ?? 0)) * StationInquiry.FollowingKm;

    /// <summary>The train got in soon after another had left the track that it took.</summary>
    private Culprit? OnThePlatform(Instant from, Instant until)
    {
        var track = rise.Run.Calls[rise.Step.ToCall].Track;
        return AtTheFarEnd(from, until).LastOrDefault(hold =>
            hold.End <= until && until - hold.End <= Wait.Reaction * 1.5 && (track is null || hold.Track is null ? legs.Count > 0 || hold.Start < from : hold.Track == track)) is { } hold
            ? scene.Blame(hold)
            : null;
    }

    /// <summary>Two trains can't always be received at once.</summary>
    private Culprit? InTheThroat(Instant from, Instant until) =>
        AtTheFarEnd(from, until).LastOrDefault(hold => hold.Start <= until && until - hold.Start <= Wait.Reaction) is { } hold ? scene.Blame(hold with { End = hold.Start }) : null;

    private IEnumerable<Hold> AtTheFarEnd(Instant from, Instant until) =>
        scene.Book.At(section.Stations[^1].Code, from, until).Where(hold => hold.Run != rise.Run.Id);
}
