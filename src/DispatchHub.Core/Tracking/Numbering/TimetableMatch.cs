using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Tracking.Numbering;

/// <summary>Takes numbers from the timetable, by place, direction and time. No number is better than a wrong one.</summary>
/// <param name="traces">The area's traces so far. Each match is added, so that a train that was lost is picked up again as late as it was.</param>
internal sealed class TimetableMatch(DayPlan plan, List<Trace> traces)
{
    // A misfit is counted in minutes off the timetable; each other sign weighs as so many minutes.
    private const double WorstMisfit = 150;
    private const double WorstOnOneStation = 15;
    private const double EarlyWeight = 4;
    private const double WrongEnd = 25;
    private const double MissedStop = 12;
    private const double WrongSpeed = 80;
    private const double LeastMargin = 4;
    private const double MarginShare = 0.3;

    private readonly Dictionary<RunId, List<Sighting>> seen = traces
        .GroupBy(trace => trace.Run)
        .ToDictionary(group => group.Key, group => group.SelectMany(trace => trace.Sightings).ToList());

    /// <summary>Numbers the journeys that leave no doubt, surest first, and gives the run of each.</summary>
    public Dictionary<Journey, RunId> Number(IEnumerable<Journey> journeys)
    {
        var numbered = new Dictionary<Journey, RunId>(ReferenceEqualityComparer.Instance);
        var open = journeys.SelectMany(Candidates).ToList();
        while (Surest(open) is [_, ..] matches)
        {
            foreach (var match in matches)
            {
                var trace = match.Journey.AsTraceOf(match.Run, match.Pairs);
                traces.Add(trace);
                seen[match.Run.Id] = [.. seen.GetValueOrDefault(match.Run.Id) ?? [], .. trace.Sightings];
                numbered[match.Journey] = match.Run.Id;
            }

            var taken = matches.Select(match => match.Run.Id).ToHashSet();
            open = [.. open.Where(fit => !numbered.ContainsKey(fit.Journey)).Select(fit => taken.Contains(fit.Run.Id) ? Try(fit.Journey, fit.Run) : fit).OfType<Fit>()];
        }

        return numbered;
    }

    /// <summary>The fits that are clearly better than any other for the same journey, and than any rival journey's for the same calls.</summary>
    private static List<Fit> Surest(List<Fit> fits)
    {
        var byJourney = fits.ToLookup(fit => fit.Journey, ReferenceEqualityComparer.Instance);
        var byRun = fits.ToLookup(fit => fit.Run.Id);
        return fits.FindAll(fit => byJourney[fit.Journey].Concat(byRun[fit.Run.Id].Where(fit.Overlaps))
            .All(rival => ReferenceEquals(rival, fit) || rival.Misfit >= fit.Misfit + Math.Max(LeastMargin, fit.Misfit * MarginShare)));
    }

    private IEnumerable<Fit> Candidates(Journey journey) =>
        journey.Visits.Take(2)
            .SelectMany(visit => plan.CallingAt(visit.Station, journey.Began!.Value))
            .Distinct<Run>(ReferenceEqualityComparer.Instance)
            .Select(run => Try(journey, run))
            .OfType<Fit>();

    private Fit? Try(Journey journey, Run run)
    {
        var pairs = journey.AlignWith(run);
        var isOver = journey.Movement.HasEnded || journey.Movement.IsDark || !journey.ReachesHead;
        var listed = journey.Visits.Count(visit => run.Calls.Any(call => call.Station == visit.Station));
        if (pairs.Count == 0 || pairs.Count < listed || !GoesTheSameWay(journey, run, pairs))
            return null;

        var times = pairs.SelectMany(pair => Deviations(journey.Visits[pair.Visit].As(pair.Call, run.Calls[pair.Call]), run)).ToList();
        var known = (seen.GetValueOrDefault(run.Id) ?? []).SelectMany(sighting => Deviations(sighting, run)).ToList();
        if (times.Count == 0 || times.Exists(time => run.Calls[time.Call].Cancelled.HasFlag(time.Side) || known.Exists(time.Contradicts)))
            return null;

        var before = known.Where(time => time.At <= times[0].At).OrderBy(time => time.At).LastOrDefault();
        var off = times[0].Minutes - Math.Max(0, before.Minutes);
        var misfit = (off >= 0 ? off : -off * (known.Count > 0 ? 1 : EarlyWeight))
            + (known.Count == 0 && !StartsAlike(journey, run, pairs[0]) ? WrongEnd : 0)
            + (isOver && !EndsAlike(journey, run, pairs[^1]) && known.Count == 0 ? WrongEnd : 0)
            + (MissedStop * pairs.Count(pair => journey.Visits[pair.Visit].RanThrough && HasLongStop(run.Calls[pair.Call])))
            + (run.Category.CarriesPeople ? EarlyWeight * Math.Max(0, -1 - times.Where(time => time.Side == Sides.Departure).Select(time => time.Minutes).DefaultIfEmpty().Min()) : 0)
            + (WrongSpeed * SpeedMisfit(times));
        return misfit <= (pairs.Count > 1 ? WorstMisfit : isOver && known.Count == 0 ? -1 : WorstOnOneStation) ? new(journey, run, pairs, misfit) : null;
    }

    /// <summary>With one station seen, only the side on which it came in or went out shows the direction.</summary>
    private bool GoesTheSameWay(Journey journey, Run run, List<(int Visit, int Call)> pairs)
    {
        if (pairs is not [var (visit, call)])
            return true;

        var (here, passages) = (journey.Visits[visit], journey.Movement.Passages);
        var onward = call + 1 < run.Calls.Count && (here.Departure is not null || call == 0);
        var passage = passages[onward && here.Departure is not null ? here.Last + 1 : here.First];
        var section = onward ? plan.Railway.SectionBetween(here.Station, run.Calls[call + 1].Station)
            : plan.Railway.SectionBetween(run.Calls[Math.Max(0, call - 1)].Station, here.Station);
        return section is null || section.Line.Id != passage.Block.Circuit.Line || passage.Heading is null
            || (passage.Heading == Circuits.End.To) == (section.ToKm > section.FromKm);
    }

    private static bool StartsAlike(Journey journey, Run run, (int Visit, int Call) first) =>
        (journey.Visits[0].First > journey.FirstPassage) == (run.Calls[first.Call].PlannedArrival is not null) && (first.Call == 0 || journey.Visits[0].First > 0);

    private static bool EndsAlike(Journey journey, Run run, (int Visit, int Call) last) =>
        (journey.Visits[^1].Departure is not null) == (run.Calls[last.Call].PlannedDeparture is not null);

    private static bool HasLongStop(Call call) => call.PlannedDeparture - call.PlannedArrival >= Duration.FromMinutes(1);

    /// <summary>The middle one of the sections' relative errors in running time: a delay spoils few sections, a wrong category all.</summary>
    private static double SpeedMisfit(List<Deviation> times)
    {
        var errors = times.Zip(times.Skip(1))
            .Where(pair => pair.First.Call != pair.Second.Call && pair.Second.Planned > pair.First.Planned)
            .Select(pair => Math.Max(0, Math.Abs(pair.Second.Minutes - pair.First.Minutes) - 1) / (pair.Second.Planned - pair.First.Planned).TotalMinutes)
            .Order()
            .ToList();
        return errors.Count == 0 ? 0 : Math.Min(0.5, errors[(errors.Count - 1) / 2]);
    }

    private static IEnumerable<Deviation> Deviations(Sighting sighting, Run run)
    {
        var call = run.Calls[sighting.Call];
        if (sighting.Arrival is { } arrival)
            yield return new(sighting.Call, Sides.Arrival, call.PlannedArrival!.Value, arrival.At);
        if (sighting.Departure is { } departure)
            yield return new(sighting.Call, Sides.Departure, call.PlannedDeparture!.Value, departure.At);
    }

    private readonly record struct Deviation(int Call, Sides Side, Instant Planned, Instant At)
    {
        public double Minutes => (At - Planned).TotalMinutes;

        /// <summary>One train can't have both times: they are for the same point, or in the wrong order.</summary>
        public bool Contradicts(Deviation other) => (Call, Side).CompareTo((other.Call, other.Side)) switch
        {
            0 => true,
            < 0 => At > other.At,
            > 0 => At < other.At,
        };
    }

    private sealed record Fit(Journey Journey, Run Run, List<(int Visit, int Call)> Pairs, double Misfit)
    {
        public bool Overlaps(Fit other) =>
            Pairs[0].Call == other.Pairs[0].Call || (Pairs[0].Call < other.Pairs[^1].Call && other.Pairs[0].Call < Pairs[^1].Call);
    }
}
