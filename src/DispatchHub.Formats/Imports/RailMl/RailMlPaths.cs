using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Formats.Imports.Records;
using DispatchHub.Formats.Network;

namespace DispatchHub.Formats.Imports.RailMl;

/// <summary>Lays railML trains in the draft, and sets aside those that have actual times.</summary>
internal sealed class RailMlPaths(RailwayDraft draft, DateTimeZone zone, ImportLog log)
{
    private readonly List<RecordedRun> recorded = [];

    public IReadOnlyList<RecordedRun> Recorded => recorded;

    public void Add(string number, TrainChain train)
    {
        var paths = train.Paths().ToList();
        if (paths.Count == 0)
            log.Count("Trains left out, which run on no day", number);

        foreach (var (days, category, all) in paths)
        {
            var stops = all.SkipWhile(IsUntimed).Reverse().SkipWhile(IsUntimed).Reverse().ToList();
            foreach (var (stop, next) in stops.Zip(stops.Skip(1)).Where(step => step.First.KmOnward is > 0 and < Limits.Km / 100))
                draft.MeasuredKm[new Link(stop.Plan.Station, next.Plan.Station)] = stop.KmOnward!.Value;

            var path = FromItsFirstDay(
                new TrainPath(number, category, days, [.. stops.Select((stop, at) => Plan(stop.Plan, at, stops.Count))]), out var earlier);
            var hasActuals = stops.Exists(stop => (stop.Actual.Arrival ?? stop.Actual.Departure) is not null);
            if (path.Stops is not [_, .., var last] || (last.Departure ?? last.Arrival)!.Value.Days >= Limits.RunDays)
            {
                log.Count("Trains left out, with times at fewer than two stations or weeks apart", number);
            }
            else if (hasActuals && days is { Dates.Count: 1, Weekdays.Count: 0 })
            {
                recorded.Add(Record(path, stops, days.Dates.First(), earlier));
            }
            else
            {
                if (hasActuals)
                    log.Count("Trains whose actual times are left out, since they run on more than one date", number);
                draft.Add(path);
            }
        }
    }

    private static bool IsUntimed(PartStop stop) => stop.Plan is { Arrival: null, Departure: null };

    /// <summary>railML gives a pass only its departure.</summary>
    private static PathStop Plan(PathStop stop, int at, int count) =>
        at == 0 ? stop
        : at < count - 1 ? stop with { Arrival = stop.Arrival ?? stop.Departure, Departure = stop.Departure ?? stop.Arrival }
        : stop with { Arrival = stop.Arrival ?? stop.Departure };

    /// <summary>Days count from the first departure, so an arrival from a neighbour may be on day -1.</summary>
    private static TrainPath FromItsFirstDay(TrainPath path, out int earlier)
    {
        var days = earlier = (int)Math.Max(0, Math.Ceiling(-path.Stops.Min(stop => stop.Arrival ?? stop.Departure)?.TotalDays ?? 0));
        var shift = Duration.FromDays(days);
        return path with
        {
            Stops = [.. PathTimes.Unrolled(path.Stops.Select(stop => PathTimes.Later(stop, shift)))],
            Days = days == 0 ? path.Days : new RunningDays(
                path.Days.Dates.Select(date => date.PlusDays(-days)).ToHashSet(),
                path.Days.Weekdays.Select(day => (IsoDayOfWeek)((((int)day - 1 + (6 * days)) % 7) + 1)).ToHashSet()),
        };
    }

    private RecordedRun Record(TrainPath path, List<PartStop> stops, LocalDate date, int earlier)
    {
        var calls = path.On(date.PlusDays(path.StartsDaysLater - earlier), zone).Calls;
        var passages = calls.Zip(stops, (call, stop) => new Passage[]
        {
            new(
                call.Station,
                Sides.Arrival,
                call.PlannedArrival,
                At(stop.Actual.Arrival ?? (call.IsPlannedPass ? stop.Actual.Departure : null))),
            new(call.Station, Sides.Departure, call.PlannedDeparture, At(stop.Actual.Departure)),
        });
        return new RecordedRun(path.Train, path.Category, [.. passages.SelectMany(pair => pair)]);

        Instant? At(Duration? time) =>
            time is { } known ? date.AtMidnight().PlusTicks(known.BclCompatibleTicks).InZoneLeniently(zone).ToInstant() : null;
    }
}
