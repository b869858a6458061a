using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Attribution.Inquiry;

/// <summary>Asks what kept a train standing at a station.</summary>
/// <remarks><code>
///   here ══╤═════════════╤══ next     a window or a fault ahead, a train coming the other way,
///    ► ────╯   ◄ 2002    ╰── 6001 ►   one that has just left, or no free track at the next station
/// </code></remarks>
internal sealed class StationInquiry(Scene scene, Rise rise, Way way)
{
    /// <summary>A train follows another two or three blocks behind.</summary>
    public const double FollowingKm = 6;

    /// <summary>A fault that begins this near the axis keeps the exit signal at red.</summary>
    private const double FirstBlockKm = 1.5;

    /// <summary>The time allowed for a section whose running time is not known, such as the neighbour's.</summary>
    private static readonly Duration UsualSection = Duration.FromMinutes(10);

    private readonly string here = rise.Step.To;
    private readonly Call? next = rise.Run.Calls.ElementAtOrDefault(rise.Step.ToCall + 1);
    private readonly Instant earliest = rise.Due - Wait.Reaction;

    private Section? Ahead => next is null ? null : scene.Railway.SectionBetween(here, next.Station);

    private Duration RunningTime => RunningTimeAfter(rise);

    /// <summary>A window that begins later than this was not yet looming when the train left.</summary>
    public static Instant Foreseeable(Rise rise) => rise.End + (RunningTimeAfter(rise) * 1.5) + Wait.Reaction;

    public List<Claim> Claims()
    {
        var obstacles = Faults().Concat(Windows()).Concat(InTheStation()).Concat(next is null ? AtTheBoundary() : Trains());
        List<Claim> claims = [.. Wait.Claims(rise.Due, rise.End, [.. obstacles]), .. Restrictions()];
        var unexplained = claims.Select(claim => claim.When.Start).Append(rise.End).Min();
        if (unexplained > rise.Due && LateForItsMeet() is { } partner)
            claims.Add(new(scene.Blame(partner), rise.Due, unexplained));
        return claims;
    }

    private static Duration RunningTimeAfter(Rise rise) =>
        rise.Run.Calls.ElementAtOrDefault(rise.Step.ToCall + 1)?.PlannedArrival - rise.After.Planned ?? UsualSection;

    private IEnumerable<Obstacle> Faults()
    {
        foreach (var fault in scene.FaultsDuring(earliest, rise.End))
        {
            var near = DistanceAhead(fault);
            var cleared = fault.Cleared ?? Instant.MaxValue;

            // One further on held the train only if the train waited for it to be put right.
            var waited = near is not null && cleared <= rise.End + Wait.Reaction && cleared >= rise.End - Wait.Reaction;
            if ((near <= FirstBlockKm || waited) && way.MayHaveUsed(fault))
                yield return new(scene.Blame(fault), fault.Raised - Scene.ReportingLag, cleared);
        }
    }

    /// <summary>Null unless the fault lies between the train and the next station, or the boundary.</summary>
    private double? DistanceAhead(Fault fault)
    {
        var behind = Ahead is not null || rise.Step.ToCall == 0 ? null
            : scene.Railway.SectionBetween(rise.Run.Calls[rise.Step.ToCall - 1].Station, here);
        if ((Ahead ?? behind) is not { } section || Way.Along(section, fault.Line, fault.FromKm, fault.ToKm) is not var (near, far))
            return fault.Station == here ? 0 : null;

        // At the last station, distances run on from the section by which the train came.
        var (axis, reach) = behind is null ? (0, section.LengthKm) : (behind.LengthKm, FollowingKm);
        return far >= axis && near - axis <= reach + FirstBlockKm ? near - axis : null;
    }

    /// <summary>A train is not sent into a section that it can't clear before the window begins.</summary>
    private IEnumerable<Obstacle> Windows() =>
        from window in Ahead is null ? [] : scene.WindowsOn(Ahead, earliest, Foreseeable(rise))
        from part in scene.Blame(window)
        select new Obstacle(part.Culprit, part.Span.Start, part.Span.End) { Looms = part.Span.Start - (RunningTime * 1.5) };

    private IEnumerable<Obstacle> Trains()
    {
        var neighbour = Ahead?.Stations[1].Code ?? next!.Station;
        var stretch = Ahead is { LengthKm: > 0 } section
            ? RunningTime * (Math.Abs(section.Stations[1].Km - section.FromKm) / section.LengthKm)
            : RunningTime;

        // A train with priority is given a wider berth.
        Instant Looms(Hold hold) =>
            hold.Start - Wait.Reaction - (stretch * (scene.RunOf(hold).Category.Rank < rise.Run.Category.Rank ? 1.5 : 1));

        foreach (var hold in Others(scene.Opposing(here, neighbour, earliest, rise.End)))
            yield return new(scene.Blame(hold), hold.Start, hold.End) { Looms = Looms(hold) };

        foreach (var hold in Others(scene.Running(here, neighbour, earliest, rise.End)))
        {
            var leader = new Obstacle(scene.Blame(hold), hold.Start, hold.End) { Looms = Looms(hold) };
            yield return leader with { End = Instant.Min(hold.End, hold.Start + Clearing(hold)) };
            if (hold.End <= rise.End && scene.IsSingleTrack(here, neighbour))
                yield return leader;
        }

        // On a single track a train is sent only towards a free track at the next station.
        foreach (var hold in Others(scene.At(neighbour, earliest, rise.End)))
        {
            if (hold.End <= rise.End + (Wait.Reaction / 4) && hold.Track is not null && hold.Track == next!.Track
                && scene.IsSingleTrack(here, neighbour)
                && !scene.Running(neighbour, here, hold.End, hold.End).Any(onward => onward.Run == hold.Run))
            {
                yield return new(scene.Blame(hold), hold.Start, hold.End) { Looms = hold.Start - stretch };
            }
        }
    }

    /// <summary>Another train stood on the track from which this one was to start, or crossed the throat by which it left.</summary>
    private IEnumerable<Obstacle> InTheStation()
    {
        var call = rise.Run.Calls[rise.Step.ToCall];
        var present = Others(scene.At(here, earliest, rise.End)).ToList();
        var throat = present.Count > 0 ? way.Marks(rise.End, rise.End + Scene.Hindsight).FirstOrDefault().Circuit : null;
        foreach (var hold in present)
        {
            if (call is { PlannedArrival: null, Track: not null } && hold.Track == call.Track && hold.End < rise.End)
                yield return new(scene.Blame(hold), hold.Start - Wait.Reaction, hold.End + Wait.Reaction);

            var marks = throat is null ? [] : scene.WayOf(scene.RunOf(hold)).Marks(earliest - UsualSection, rise.End);
            foreach (var mark in marks.Where(mark => mark.Circuit == throat))
                yield return new(scene.Blame(hold with { End = Instant.Max(hold.Start, mark.At) }), mark.At - (Wait.Reaction / 2),
                    mark.At + (Wait.Reaction / 4));
        }
    }

    /// <summary>
    /// The timetable has the train stand here for another to pass or cross it. That one was so late that the train left first.
    /// </summary>
    private Hold? LateForItsMeet()
    {
        var (call, neighbour, until) = (rise.Run.Calls[rise.Step.ToCall], Ahead?.Stations[1].Code ?? here, rise.End + Scene.Hindsight);
        bool WasDueDuringTheStop(Hold hold) => scene.RunOf(hold).Calls.Any(meet => meet.Station == here
            && (hold.From == here ? meet.PlannedDeparture : meet.PlannedArrival) is { } due
            && due >= (call.PlannedArrival ?? call.Planned - UsualSection) && due <= call.Planned);

        return scene.Running(here, neighbour, rise.End, until).Concat(scene.Opposing(here, neighbour, rise.End, until))
            .Where(hold => hold.Start >= rise.End && scene.RunOf(hold).Category.Rank < rise.Run.Category.Rank && WasDueDuringTheStop(hold))
            .Select(hold => hold with { End = hold.Start })
            .FirstOrDefault();
    }

    /// <summary>How long the leader took to draw far enough ahead, with whatever it lost on the way.</summary>
    private Duration Clearing(Hold leader)
    {
        var km = scene.Railway.KmBetween(leader.From, leader.To) ?? FollowingKm;
        var took = leader.End - leader.Start;
        var planned = Duration.Min(took, scene.PlannedTime(leader) ?? took);
        return (planned * Math.Min(1, FollowingKm / Math.Max(km, 0.1))) + (took - planned);
    }

    /// <summary>Beyond the last station nothing is seen but the trains that come from the neighbour and those that leave for it.</summary>
    private IEnumerable<Obstacle> AtTheBoundary()
    {
        var single = rise.Step.ToCall > 0 && scene.IsSingleTrack(rise.Run.Calls[rise.Step.ToCall - 1].Station, here);
        foreach (var hold in Others(scene.At(here, earliest - UsualSection, rise.End)))
        {
            var other = scene.RunOf(hold);
            var came = hold with { End = hold.Start };
            if (single && other.Calls[0].Station == here && other.Calls[0].Arrival?.At == came.End)
                yield return new(scene.Blame(came), came.End - (UsualSection / 2), came.End) { Looms = came.End - (UsualSection * 1.5) };
            if (other.Calls[^1].Station == here && other.Calls[^1].Departure?.At == hold.End && hold.End < rise.End)
                yield return new(scene.Blame(hold), hold.End, hold.End + (UsualSection / 3)) { Looms = hold.End - UsualSection };
        }
    }

    /// <summary>A limit over the station itself slows a train that runs through it.</summary>
    private IEnumerable<Claim> Restrictions() =>
        from restriction in scene.Conditions.Restrictions
        where rise.Run.Calls[rise.Step.ToCall].IsPlannedPass && restriction.Span.Contains(rise.Start)
        let axis = scene.Railway.FindLine(restriction.Line)!.Stations.FirstOrDefault(station => station.Code == here)?.Km
        where axis >= restriction.FromKm - FirstBlockKm && axis <= restriction.ToKm + FirstBlockKm
        let crawl = Duration.FromHours(FirstBlockKm / restriction.SpeedKmh)
        where rise.End - rise.Start <= crawl
        select new Claim(scene.Blame(restriction), rise.Due, rise.End);

    private IEnumerable<Hold> Others(IEnumerable<Hold> holds) => holds.Where(hold => hold.Run != rise.Run.Id && hold.Start < rise.End);
}
