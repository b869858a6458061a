using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking.Circuits;

namespace DispatchHub.Core.Tracking.Numbering;

/// <summary>
/// How well a journey with no number fits a run. The misfit is in minutes off the timetable; each other sign weighs as so many.
/// </summary>
internal sealed record Fit(Journey Journey, Run Run, List<(int Visit, int Call)> Pairs, double Misfit)
{
    private const double Worst = 150;
    private const double WorstOnOneStation = 15;

    /// <summary>A train is a little ahead of its time as a matter of course, and seldom much.</summary>
    private const double UsualEarliness = 1.5;
    private const double EarlyWeight = 4;
    private const double WrongEnd = 25;
    private const double OffTheRoute = 30;
    private const double MissedStop = 12;
    private const double WrongSpeed = 80;

    /// <param name="seen">What is already known of the run: a train that was lost is picked up again as late as it was.</param>
    /// <returns>Null if the journey can't be this run.</returns>
    public static Fit? Try(Journey journey, Run run, IEnumerable<Sighting> seen, Railway railway)
    {
        var pairs = journey.AlignWith(run);
        var known = seen.SelectMany(sighting => Deviation.Of(sighting, run)).ToList();
        if (Off(journey, run, pairs, known) is not (<= Worst and var off) || !GoesTheSameWay(journey, run, pairs, railway))
            return null;

        var times = journey.SightingsOf(run, pairs).SelectMany(sighting => Deviation.Of(sighting, run)).ToList();
        if (times.Exists(time => run.Calls[time.Call].Cancelled.HasFlag(time.Side) || known.Exists(time.Contradicts)))
            return null;

        var isFresh = known.Count == 0;
        var leftEarly = run.Category.CarriesPeople ? times.Min(time => time.Side == Sides.Departure ? time.Minutes : 0) : 0;
        var misfit = Math.Max(0, off) + (Earliness(off) * (isFresh ? EarlyWeight : 1)) + (Earliness(leftEarly) * EarlyWeight)
            + (isFresh && !StartsAlike(journey, run, pairs[0].Call) ? WrongEnd : 0)
            + (isFresh && journey.IsOver && !EndsAlike(journey, run, pairs[^1].Call) ? WrongEnd : 0)
            + (OffTheRoute * Math.Min(2, StationsOffTheRoute(journey, run, pairs, railway)))
            + (MissedStop * pairs.Count(pair => journey.Visits[pair.Visit].RanThrough && HasLongStop(run.Calls[pair.Call])))
            + (WrongSpeed * SpeedMisfit(times));

        // What showed at one station and went no further was shunting.
        var worst = pairs.Count > 1 ? Worst : journey.IsOver && isFresh ? -1 : WorstOnOneStation;
        return misfit <= worst ? new(journey, run, pairs, misfit) : null;
    }

    /// <summary>The two claim the same part of one run.</summary>
    public bool Overlaps(Fit other) =>
        Pairs[0].Call == other.Pairs[0].Call || (Pairs[0].Call < other.Pairs[^1].Call && other.Pairs[0].Call < Pairs[^1].Call);

    /// <summary>The run ends where the other begins, so one unit may have made both.</summary>
    public bool EndsBefore(Fit other) =>
        Pairs is [_, .., var (visit, call)] && call == Run.Calls.Count - 1 && visit <= other.Pairs[0].Visit;

    /// <summary>After their last station in common, the journey goes on to one that is not on the run's way.</summary>
    public bool GoesAstray(Railway railway) =>
        Pairs[^1] is var (visit, call) && Journey.Visits[visit].Departure is not null && visit + 1 < Journey.Visits.Count
        && !IsOnTheWay(Journey.Visits[visit + 1], Run, call, railway);

    /// <summary>How much later its first time is than the run was expected; null if it has none. Most runs fail on this alone.</summary>
    private static double? Off(Journey journey, Run run, List<(int Visit, int Call)> pairs, List<Deviation> known)
    {
        foreach (var (visit, call) in pairs)
        {
            foreach (var first in Deviation.Of(journey.Visits[visit].As(call, run.Calls[call]), run))
                return first.Minutes - (known.Count == 0 ? 0 : LatenessAt(first.At, known));
        }

        return null;
    }

    private static double LatenessAt(Instant at, List<Deviation> known) =>
        Math.Max(0, known.Where(time => time.At <= at).OrderBy(time => time.At).LastOrDefault().Minutes);

    private static double Earliness(double minutes) => Math.Max(0, -minutes - UsualEarliness);

    /// <summary>With one station in common, only the side on which it came in or went out shows the direction.</summary>
    private static bool GoesTheSameWay(Journey journey, Run run, List<(int Visit, int Call)> pairs, Railway railway)
    {
        if (pairs is not [var (visit, call)])
            return true;

        var here = journey.Visits[visit];
        var leaves = here.Departure is not null && call + 1 < run.Calls.Count;
        var passage = journey.Movement.Passages[leaves ? here.Last + 1 : here.First];
        var from = leaves || call == 0 ? call : call - 1;
        var section = railway.SectionBetween(run.Calls[from].Station, run.Calls[from + 1].Station);
        return section is null || section.Line.Id != passage.Block.Circuit.Line || passage.Heading is null
            || (passage.Heading == End.To) == (section.ToKm > section.FromKm);
    }

    /// <summary>A timetable need not list every station that the train runs through.</summary>
    private static int StationsOffTheRoute(Journey journey, Run run, List<(int Visit, int Call)> pairs, Railway railway) =>
        journey.Visits.Where((_, visit) => !pairs.Exists(pair => pair.Visit == visit)).Count(visit =>
            !Enumerable.Range(pairs[0].Call - 1, pairs[^1].Call - pairs[0].Call + 2).Any(call => IsOnTheWay(visit, run, call, railway)));

    /// <summary>Whether the visit is to a station between this call and the next.</summary>
    private static bool IsOnTheWay(StationVisit visit, Run run, int call, Railway railway) =>
        call >= 0 && call + 1 < run.Calls.Count
        && railway.SectionBetween(run.Calls[call].Station, run.Calls[call + 1].Station) is { } section
        && section.Stations.Skip(1).SkipLast(1).Any(station => station.Code == visit.Station);

    private static bool StartsAlike(Journey journey, Run run, int call) =>
        (journey.Visits[0].First > journey.FirstPassage) == (run.Calls[call].PlannedArrival is not null);

    private static bool EndsAlike(Journey journey, Run run, int call) =>
        (journey.Visits[^1].Departure is not null) == (run.Calls[call].PlannedDeparture is not null);

    private static bool HasLongStop(Call call) => call.PlannedDeparture - call.PlannedArrival >= Duration.FromMinutes(1);

    /// <summary>
    /// The middle one of the sections' relative errors in running time: a delay spoils few sections, a wrong category all.
    /// </summary>
    private static double SpeedMisfit(List<Deviation> times)
    {
        var errors = times.Zip(times.Skip(1), (a, b) =>
            (Runs: a.Call != b.Call, Error: b.Minutes - a.Minutes, Planned: b.Planned - a.Planned))
            .Where(step => step.Runs && step.Planned > Duration.Zero)
            .Select(step => Math.Max(0, Math.Abs(step.Error) - 1) / step.Planned.TotalMinutes)
            .Order()
            .ToList();
        return errors.Count == 0 ? 0 : Math.Min(0.5, errors[(errors.Count - 1) / 2]);
    }

    private readonly record struct Deviation(int Call, Sides Side, Instant Planned, Instant At)
    {
        public double Minutes => (At - Planned).TotalMinutes;

        public static IEnumerable<Deviation> Of(Sighting sighting, Run run)
        {
            var call = run.Calls[sighting.Call];
            if (sighting.Arrival is { } arrival)
                yield return new(sighting.Call, Sides.Arrival, call.PlannedArrival!.Value, arrival.At);
            if (sighting.Departure is { } departure)
                yield return new(sighting.Call, Sides.Departure, call.PlannedDeparture!.Value, departure.At);
        }

        /// <summary>One train can't have both times: they are for the same point, or in the wrong order.</summary>
        public bool Contradicts(Deviation other) => (Call, Side).CompareTo((other.Call, other.Side)) switch
        {
            0 => true,
            < 0 => At > other.At,
            > 0 => At < other.At,
        };
    }
}
