using DispatchHub.Core.Railways;
using DispatchHub.Formats.Network;

namespace DispatchHub.Formats.Imports.RailMl;

/// <summary>Joins a train's parts end to end. Parts differ in their days, so a train may come out as several paths.</summary>
/// <param name="stages">For each stretch of the way, the parts that may run it: coupled, or on different days.</param>
internal sealed class TrainChain(IReadOnlyList<IReadOnlyList<TrainPart>> stages)
{
    /// <summary>Stands for any week, where no part has dates.</summary>
    private static readonly LocalDate Monday = new(2001, 1, 1);

    private readonly HashSet<LocalDate> dates =
        [.. stages.SelectMany(parts => parts).SelectMany(part => part.Days?.Dates.AsEnumerable() ?? [])];
    private readonly HashSet<(int Stage, LocalDate Day)> run = [];

    public IEnumerable<(RunningDays Days, Category Category, List<PartStop> Stops)> Paths()
    {
        List<LocalDate> days = dates.Count > 0 ? [.. dates.Order()] : [.. new DateInterval(Monday, Monday.PlusDays(6))];
        var chains = Enumerable.Range(0, stages.Count)
            .SelectMany(stage => days.Select(day => (Day: day, Parts: Follow(stage, day))))
            .Where(chain => chain.Parts.Count > 0);
        return chains.GroupBy(chain => string.Join(' ', chain.Parts.Select(link => link.Key))).Select(alike => (
            dates.Count > 0
                ? RunningDays.On(alike.Select(chain => chain.Day))
                : new RunningDays(new HashSet<LocalDate>(), alike.Select(chain => chain.Day.DayOfWeek).ToHashSet()),
            alike.First().Parts[0].Part.Category,
            Join(alike.First().Parts)));
    }

    private static List<PartStop> Join(List<Leg> legs)
    {
        List<PartStop> stops = [];
        foreach (var leg in legs)
        {
            var own = leg.Part.Stops.Select(stop => stop with { Plan = Later(stop.Plan, leg.Day), Actual = Later(stop.Actual, leg.Day) })
                .ToList();
            if (stops is [.., var arrival] && own is [var departure, ..] && arrival.Plan.Station == departure.Plan.Station)
            {
                own[0] = departure with
                {
                    Plan = departure.Plan with { Arrival = arrival.Plan.Arrival ?? departure.Plan.Arrival },
                    Actual = departure.Actual with { Arrival = arrival.Actual.Arrival ?? departure.Actual.Arrival },
                };
                stops.RemoveAt(stops.Count - 1);
            }

            stops.AddRange(own);
        }

        return stops;
    }

    private static PathStop Later(PathStop stop, int days) => PathTimes.Later(stop, Duration.FromDays(days));

    /// <summary>The parts that follow each other from one stage on one day, unless an earlier stage has led into them.</summary>
    private List<Leg> Follow(int first, LocalDate day)
    {
        List<Leg> legs = [];
        for (var stage = first; stage < stages.Count; stage++)
        {
            var before = legs.LastOrDefault();
            var leg = stages[stage].Select((part, at) => new Leg(part, Key: (stage, at), DaysAfter(before, part)))
                .FirstOrDefault(leg => leg.Part.Days?.Include(day.PlusDays(leg.Day)) == true);
            if (leg is null
                || !run.Add((stage, dates.Count > 0 ? day.PlusDays(leg.Day) : Monday.PlusDays((int)day.PlusDays(leg.Day).DayOfWeek - 1))))
                break;
            legs.Add(leg);
        }

        return legs;
    }

    /// <summary>A part after midnight either counts its days on, or has an operating period of its own that is a day later.</summary>
    private static int DaysAfter(Leg? before, TrainPart part) =>
        before is null ? 0 : before.Day + (part.Start < before.Part.End && !ReferenceEquals(part.Days, before.Part.Days) ? 1 : 0);

    /// <param name="Day">The day of the part's operating period, counted from the train's.</param>
    private sealed record Leg(TrainPart Part, (int Stage, int At) Key, int Day);
}
