using FirmwareSim.Devices;

namespace FirmwareSim.Running;

/// <summary>Moves a train through one tick, and lets everything that its head and tail pass know of it.</summary>
internal sealed class Movement(Lineside lineside, Staff staff)
{
    /// <summary>How long a train stands at its destination before it is taken to the yard.</summary>
    private const double Stabling = 3 * Clock.Minute;

    public void Advance(Train train, double now)
    {
        train.Head += train.Speed * Clock.Tick;
        if (train.Speed > 0)
            train.LastMoved = now;

        var tail = train.Head - train.Length;
        for (; train.Entered < train.Road.Count && train.Road[train.Entered].Start < train.Head; train.Entered++)
            lineside.HeadEnters(train, When(train, train.Road[train.Entered].Start, now));
        for (; train.Road[train.Left].End <= tail; train.Left++)
            lineside.TailLeaves(train, When(train, train.Road[train.Left].End + train.Length, now));

        if (train.Arriving is { } arriving && arriving.TrackStart <= tail)
            ComeIn(arriving, When(train, arriving.TrackStart + train.Length, now));
        AtStation(train.Heading, now);
        if (train.Clearing.TrackEnd <= tail)
        {
            train.Clearing.Track!.Promised.Remove(train.Clearing);
            train.Clearing = train.Clearing.Next!;
        }
    }

    /// <summary>Takes a train off the railway, and gives back all that it held.</summary>
    public void Remove(Train train, double now)
    {
        for (; train.Left < train.Road.Count; train.Left++)
            lineside.TailLeaves(train, now);
        foreach (var visit in train.Visits)
        {
            visit.Track?.Promised.Remove(visit);
            visit.Leg?.Stretch.Admitted.Remove(visit);
            visit.Leg?.Stretch.Expected.Remove(visit);
        }

        train.HasFinished = true;
    }

    /// <summary>When, in the tick that ends now, the head was at this place.</summary>
    private static double When(Train train, double place, double now) =>
        train.Speed > 0 ? now - Math.Min(Clock.Tick, (train.Head - place) / train.Speed) : now;

    private void ComeIn(Visit visit, double time)
    {
        visit.Train.Arriving = visit.Next;
        visit.Leg?.Stretch.Admitted.Remove(visit);
        if (visit.Yard is null)
            Remove(visit.Train, time);
        else if (visit.Leg is not null && staff.TimesByCircuits(visit.Yard))
            staff.Arrived(visit, time);
    }

    private void AtStation(Visit visit, double now)
    {
        var train = visit.Train;
        if (visit.Yard is null || !visit.IsReceived)
            return;
        if (train.Head >= visit.Axis)
            visit.PassedAxis ??= When(train, visit.Axis, now);
        if (train.Speed == 0 && visit.CameToRest is null && train.Head > visit.TrackEnd - Driver.StopsShortBy - 1)
            ComeToRest(visit, now);

        if (visit.Next is null && now >= visit.CameToRest + Stabling)
        {
            Remove(train, now);
        }
        else if (train.Head > visit.TrackEnd)
        {
            staff.Departed(visit, When(train, visit.TrackEnd, now));
            (train.Heading, train.BrokenDownUntil) = (visit.Next!, null);
        }
    }

    private void ComeToRest(Visit visit, double now)
    {
        visit.CameToRest = now;
        if (visit is { Leg: not null, Arrived: null })
            staff.Arrived(visit, now);
        visit.Ready = Math.Max(Math.Max(visit.PlannedDeparture, now + 6), (visit.Arrived ?? now) + visit.LeastDwell - 15);
    }
}
