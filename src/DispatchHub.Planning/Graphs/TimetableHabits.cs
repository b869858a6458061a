using DispatchHub.Core.Railways;

namespace DispatchHub.Planning.Graphs;

/// <summary>What the timetable's own trains do, for the norms that the folder does not state.</summary>
internal sealed class TimetableHabits
{
    private readonly ILookup<(string From, string To, Category Category), Leg> legs;
    private readonly ILookup<(string Station, Category Category), double> stays;

    public TimetableHabits(Railway railway)
    {
        Paths =
        [
            .. railway.Timetable.Select(path =>
                GraphTrain.AsPlanned(path.On(path.Days.Dates.DefaultIfEmpty(TimetableDays.OrdinaryMonday).Min(), railway.Zone))),
        ];
        legs = Paths.SelectMany(train => train.Legs).ToLookup(leg => (leg.From, leg.To, leg.Train.Category));
        stays = Paths.SelectMany(train => train.Stays.Skip(1).SkipLast(1), (train, stay) => (train.Category, Stay: stay))
            .ToLookup(call => (call.Stay.Station, call.Category), call => (call.Stay.Departure - call.Stay.Arrival)?.TotalMinutes ?? 0);
    }

    /// <summary>Each path of the timetable once.</summary>
    public IReadOnlyList<GraphTrain> Paths { get; }

    public IEnumerable<Leg> Legs(string from, string to, Category category) => legs[(from, to, category)];

    /// <summary>The usual stop at a station on the way: 0 where most trains pass, and null where none comes.</summary>
    public double? Dwell(string station, Category category) => Median(stays[(station, category)]);

    /// <summary>Of two middle values, the greater.</summary>
    public static double? Median(IEnumerable<double> values) => values.Order().ToList() is [_, ..] sorted ? sorted[sorted.Count / 2] : null;
}
