using FirmwareSim.Incidents;

namespace FirmwareSim.Running;

/// <summary>Drives to the timetable: no faster than it needs, flat out when late, and always able to stop at the signal.</summary>
internal static class Driver
{
    public const double StopsShortBy = 15;

    private const double Crawl = 25 * Traction.KmH;

    /// <summary>Sets the speed for the next tick, and books the time that is being lost to whatever is costing it.</summary>
    public static void Drive(Train train, double now)
    {
        var (traction, visit) = (train.Traction, train.Heading);
        var wanted = Pace(train, now);
        var limit = new Limit(Math.Max(wanted, train.Speed - (traction.Braking * Clock.Tick / 2)), null);
        if (visit.SlowRunning is { } slow && !visit.IsReceived)
            limit = limit.Under(Math.Max(visit.PlannedSpeed * slow.Share, train.Speed - (traction.Braking * Clock.Tick)), slow.Hindrance);
        if (visit.Leg is { Stretch.Restrictions.Count: > 0 })
            limit = UnderRestrictions(limit, train);
        if (visit.Breakdown is { } breakdown && !(now >= train.BrokenDownUntil))
            limit = UnderBreakdown(limit, train, breakdown, now);
        limit = limit.Under(ToStopIn(train.RoadEnd - StopsShortBy - train.Head, traction), train.Barred);

        var reachable = train.Speed + (traction.Acceleration * Clock.Tick);
        train.Speed = Math.Min(reachable, limit.Speed);
        if (limit.Speed <= reachable || limit.Hindrance is not null)
            train.Hindered = limit.Hindrance;

        var usual = visit.Leg is null ? wanted : visit.PlannedSpeed;
        if (train.Hindered is { } hindrance && train.Speed < usual)
            train.Losses.Add(hindrance, Clock.Tick * (1 - (train.Speed / usual)));
    }

    private static double ToStopIn(double metres, Traction traction) => metres < 0.5 ? 0 : traction.SpeedToReach(0, metres);

    /// <summary>The steady speed that brings the train to its next station a few seconds before its time.</summary>
    private static double Pace(Train train, double now)
    {
        var visit = train.Heading;
        if (visit is { Stops: false, IsReceived: true, Next: { } next } && train.Head > visit.TrackStart)
            visit = next;
        if (visit.Leg is null)
            return train.Traction.TopSpeed;

        // The timetable knows the line and the engine better than the category does.
        var top = Math.Max(train.Traction.TopSpeed, Math.Min(visit.PlannedSpeed * 1.4, 350 * Traction.KmH));
        var (metres, seconds, braking) = (train.MetresTo(visit), visit.PlannedArrival - 5 - now, train.Traction.Braking);
        var slack = (seconds * seconds) - (2 * metres / braking);
        var needed = seconds <= 0 ? top : !visit.Stops ? metres / seconds : slack > 0 ? braking * (seconds - Math.Sqrt(slack)) : top;
        return Math.Clamp(needed, Crawl, top);
    }

    private static Limit UnderRestrictions(Limit limit, Train train)
    {
        if (train.Heading is not { Previous: { } from, Leg.Section: { } section } visit)
            return limit;
        foreach (var restriction in visit.Leg!.Stretch.Restrictions)
        {
            var (one, other) = (Math.Abs(restriction.FromKm - section.FromKm), Math.Abs(restriction.ToKm - section.FromKm));
            var (start, end) = (from.Axis + (Math.Min(one, other) * 1000), from.Axis + (Math.Max(one, other) * 1000));
            var braked = train.Speed - (train.Traction.Braking * Clock.Tick);
            if (train.Head - train.Length < end)
                limit = limit.Under(
                    Math.Max(braked, train.Traction.SpeedToReach(restriction.Speed, start - train.Head)), restriction.Hindrance);
        }

        return limit;
    }

    private static Limit UnderBreakdown(Limit limit, Train train, Stoppage breakdown, double now)
    {
        var toGo = train.MetresTo(train.Heading) - (train.Heading.Leg!.Metres / 2);
        if (toGo < 0.5)
            train.BrokenDownUntil ??= now + breakdown.Seconds;
        return limit.Under(ToStopIn(toGo, train.Traction), breakdown.Hindrance);
    }

    private readonly record struct Limit(double Speed, Hindrance? Hindrance)
    {
        public Limit Under(double speed, Hindrance? hindrance) => speed < Speed ? new(speed, hindrance) : this;
    }
}
