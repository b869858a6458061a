using DispatchHub.Core.Railways;

namespace DispatchHub.Formats.Network;

/// <summary>A path's move from one of its rows to the next. Times count from the midnight of each of its days.</summary>
internal readonly record struct Step(string From, string To, Duration? Start, Duration? End, RunningDays Days)
{
    public Link Link => new(From, To);

    public static IEnumerable<Step> Of(TrainPath path)
    {
        var stops = PathTimes.Unrolled(path.Stops).ToList();
        return stops.Zip(stops.Skip(1))
            .Where(pair => pair.First.Station != pair.Second.Station)
            .Select(pair => Between(pair.First, pair.Second));

        Step Between(PathStop a, PathStop b) => new(a.Station, b.Station, a.Departure ?? a.Arrival, b.Arrival ?? b.Departure, path.Days);
    }
}
