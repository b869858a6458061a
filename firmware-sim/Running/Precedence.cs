namespace FirmwareSim.Running;

/// <summary>
/// Who goes first. Trains on time keep the timetable's order; otherwise the higher category, then the one that is on time.
/// </summary>
internal static class Precedence
{
    private const double OnTime = Clock.Minute;
    private const double CrossingInterval = 1.5 * Clock.Minute;
    private const double Headway = 3 * Clock.Minute;
    private const double LongestWaitToBeOvertaken = 12 * Clock.Minute;
    private const double Patience = 30 * Clock.Minute;

    /// <summary>The train for which this one should wait before it takes its leg at <paramref name="start"/>.</summary>
    public static Train? Rival(Visit visit, double start, double now)
    {
        if (now - visit.YieldingSince > Patience)
            return null;

        var (leg, clearBy) = (visit.Leg!, start + visit.PlannedRun + Headway);
        foreach (var other in leg.Stretch.Expected)
        {
            if (other.PlannedStart > clearBy || other.Train == visit.Train || !IsComing(other.Train, visit.Train))
                continue;
            if ((other.Leg == leg || leg.IsSingle) && GoesFirst(other, other.Train.ExpectedStart(other, now), visit, start))
            {
                if (start < now + Clock.Minute)
                    visit.YieldingSince ??= now;
                if (!visit.YieldedTo.Contains(other))
                    visit.YieldedTo.Add(other);
                return other.Train;
            }
        }

        return null;
    }

    /// <summary>Nobody stands waiting for a train that is itself held, so no two can wait for each other.</summary>
    private static bool IsComing(Train other, Train waiting) =>
        other.Barred is null || (other.Barred == waiting.InTheWay && waiting.Speed > 0);

    private static bool GoesFirst(Visit rival, double rivalStart, Visit visit, double start)
    {
        var plannedFirst = rival.PlannedStart < visit.PlannedStart;
        var late = start - visit.PlannedStart >= OnTime;
        if (!late && !plannedFirst)
            return false;
        if (rivalStart < start - 30 && (rival.Leg != visit.Leg || CanBeOvertaken(visit)))
            return true;

        var clashes = rival.Leg == visit.Leg
            ? CanBeOvertaken(visit)
                && rivalStart < start + LongestWaitToBeOvertaken
                && rivalStart + rival.PlannedRun < start + visit.PlannedRun + Headway
            : rivalStart < start + visit.PlannedRun + CrossingInterval;
        var rank = rival.Train.Plan.Category.Rank.CompareTo(visit.Train.Plan.Category.Rank);
        var keepsItsPath = late && rivalStart - rival.PlannedStart < OnTime && rivalStart < start + (visit.PlannedRun / 2);
        return clashes && (rank < 0 || (rank == 0 && keepsItsPath));
    }

    private static bool CanBeOvertaken(Visit visit) => visit.Previous is not { Usable.Length: 1 };
}
