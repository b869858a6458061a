using FirmwareSim.Incidents;
using FirmwareSim.Tracks;

namespace FirmwareSim.Running;

/// <summary>
/// Decides who gets a stretch of line and a station track. Each answer is null for yes, or else what stands in the way.
/// Two rules keep single track from locking up: a train is let onto it only with a track promised at the far end, and trains that wait
/// for a stretch never take the last track that could receive a train from it.
/// </summary>
internal static class Dispatcher
{
    /// <summary>How many stations ahead a train may be cleared, to make room for the one behind it.</summary>
    private const int Foresight = 6;

    /// <summary>Gives a train the leg that leads to this visit.</summary>
    public static Hindrance? Admit(Visit visit, double now, int depth = 0)
    {
        if (visit.IsAdmitted)
            return null;
        if (depth > Foresight)
            return visit.Train.InTheWay;

        var leg = visit.Leg!;
        var start = visit.Train.ExpectedStart(visit, now);
        var refusal = Closure(visit, start)
            ?? Opposing(leg)
            ?? Precedence.Rival(visit, start, now)?.InTheWay
            ?? (leg.IsSingle && visit.Yard is not null ? Promise(visit, now, depth) : null);
        if (refusal is not null)
            return refusal;

        foreach (var rival in visit.YieldedTo.Where(rival => !rival.IsAdmitted))
            visit.Train.Losses.WaitedInVain(rival.Train.InTheWay);
        visit.IsAdmitted = true;
        leg.Stretch.Expected.Remove(visit);
        leg.Stretch.Admitted.Add(visit);
        return null;
    }

    /// <summary>Finds a track for a visit: a free one, or on single track one whose trains are sure to have left it in time.</summary>
    public static Hindrance? Promise(Visit visit, double now, int depth = 0)
    {
        if (visit.Track is not null)
            return null;

        foreach (var track in visit.Usable)
        {
            if (track.Promised.Count == 0 && TryTake(visit, track, now, depth))
                return null;
        }

        if (visit.Leg is { IsSingle: true } && Array.Exists(visit.Usable, track => TryFollow(visit, track, now, depth)))
            return null;

        var holder = visit.Usable.SelectMany(track => track.Promised).FirstOrDefault();
        return holder?.Train.InTheWay ?? Admit(visit.Next!, now, depth + 1) ?? visit.Train.InTheWay;
    }

    private static bool TryFollow(Visit visit, StationTrack track, double now, int depth)
    {
        var arrival = visit.Train.ExpectedStart(visit, now) + visit.PlannedRun;
        bool Leaves(Visit holder) =>
            holder.Next is not { } onward
            || holder.Departed is not null
            || (onward.Leg!.Stretch != visit.Leg!.Stretch
                && holder.Train.ExpectedStart(onward, now) <= arrival
                && Admit(onward, now, depth + 1) is null);

        return track.Promised.Count > 0 && track.Promised.ToList().TrueForAll(Leaves) && TryTake(visit, track, now, depth);
    }

    private static bool TryTake(Visit visit, StationTrack track, double now, int depth)
    {
        if (visit.Next is { } onward && !LeavesRoom(onward.Leg!, track) && Admit(onward, now, depth + 1) is not null)
            return false;
        visit.Track = track;
        track.Promised.Add(visit);
        return true;
    }

    private static bool LeavesRoom(Leg onward, StationTrack taken) =>
        onward.Back?.Reception is not { } reception
        || !reception.Contains(taken)
        || Array.Exists(reception, track => track != taken && !track.Promised.Exists(other => WaitsFor(onward, other)));

    private static bool WaitsFor(Leg leg, Visit visit) => visit.Next is { IsAdmitted: false } next && next.Leg == leg;

    private static Hindrance? Closure(Visit visit, double start)
    {
        foreach (var window in visit.Leg!.Stretch.Windows)
        {
            if (start + visit.PlannedRun > window.Start && start < window.End)
                return start < window.PlannedEnd ? window.Works : window.Overrun;
        }

        return null;
    }

    private static Hindrance? Opposing(Leg leg) =>
        leg.IsSingle && leg.Stretch.Admitted is [var first, ..] && first.Leg != leg ? first.Train.InTheWay : null;
}
