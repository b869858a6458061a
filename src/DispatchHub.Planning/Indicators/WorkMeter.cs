using DispatchHub.Core.Facilities;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Planning.Indicators;

/// <summary>Measures runs in train-km and train-hours, by the timetable or by their actual times.</summary>
internal sealed record WorkMeter(Railway Railway)
{
    /// <summary>Reported times of a pass often differ by seconds; that is no stop.</summary>
    private static readonly Duration ShortestUnplannedStop = Duration.FromMinutes(1);

    /// <summary>Where trains change engines or crews. Where the folder states no role, the junctions.</summary>
    public Func<string, bool> IsTechnical { get; init; } = station =>
        Railway.Facilities.Stated(Parameters.Role, station) is { } role
            ? (StationRole)role != StationRole.Wayside
            : Railway.LinesThrough(station).Skip(1).Any();

    /// <summary>What one start from rest and the braking after it add to pure motion.</summary>
    public Func<Category, Duration> StartAndStop { get; init; } = category => Duration.FromMinutes(
        (Railway.Facilities.Stated(Parameters.Starting, category.Id)
            ?? (category == Category.Suburban ? 0.5 : category.CarriesPeople ? 1 : 2))
        + (Railway.Facilities.Stated(Parameters.Stopping, category.Id) ?? (category == Category.Suburban ? 0.5 : 1)));

    /// <summary>Counts only the stretches that it accepts, such as those of one line.</summary>
    public Func<string, string, bool> Covers { get; init; } = (_, _) => true;

    /// <summary>The whole path, cancelled parts too.</summary>
    public TrainWork Planned(Run run) => Measure(run, call => (call.PlannedArrival, call.PlannedDeparture));

    /// <summary>From the first known departure to the last known arrival. A stop whose times are unknown counts as motion.</summary>
    public TrainWork Executed(Run run) => Measure(run, call => (call.Arrival?.At, call.Departure?.At));

    private TrainWork Measure(Run run, Func<Call, (Instant? Arrival, Instant? Departure)> timesOf)
    {
        var (work, km) = (default(TrainWork), 0.0);
        var (left, stay) = ((Instant?)null, default(TrainWork));
        var allowance = StartAndStop(run.Category).TotalHours;
        for (var i = 0; i < run.Calls.Count; i++)
        {
            var call = run.Calls[i];
            var (arrival, departure) = timesOf(call);
            if (i > 0 && KmBefore(run, i) is { } step)
                km += step;
            else
                (left, stay) = (null, default);

            if ((arrival ?? departure) is not { } reached)
                continue;

            // A stay counts only once the train has gone on, so that the one at the area's boundary stays out.
            if (left is { } start)
            {
                var moving = Math.Max(0, (reached - start).TotalHours);
                var startsFromRest = stay.Stops > 0 || (work.Km == 0 && run.Calls[0].PlannedArrival is null);
                work += stay + new TrainWork(0, km, moving, startsFromRest ? Math.Min(allowance, moving / 3) : 0, 0, 0, 0);
            }

            var standing = departure - reached ?? Duration.Zero;
            var stopped = standing > Duration.Zero && (!call.IsPlannedPass || standing >= ShortestUnplannedStop);
            stay = stopped && left is not null ? Stop(call.Station, standing.TotalHours) : default;
            (left, km) = (stopped ? departure : reached, 0);
        }

        return work with { Trains = work.Km > 0 ? 1 : 0 };
    }

    private double? KmBefore(Run run, int call)
    {
        var (from, to) = (run.Calls[call - 1].Station, run.Calls[call].Station);
        return Covers(from, to) ? Railway.KmBetween(from, to) : null;
    }

    private TrainWork Stop(string station, double hours) =>
        IsTechnical(station) ? new(0, 0, 0, 0, 0, hours, 1) : new(0, 0, 0, 0, hours, 0, 1);
}
