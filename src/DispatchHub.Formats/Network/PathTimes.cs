using DispatchHub.Core.Railways;

namespace DispatchHub.Formats.Network;

internal static class PathTimes
{
    public static PathStop Later(PathStop stop, Duration by) => stop with { Arrival = stop.Arrival + by, Departure = stop.Departure + by };

    /// <summary>The stops with times that never fall: 00:10 after 23:50 becomes 24:10.</summary>
    public static IEnumerable<PathStop> Unrolled(IEnumerable<PathStop> stops)
    {
        var last = Duration.Zero;
        foreach (var stop in stops)
            yield return new PathStop(stop.Station, Next(stop.Arrival), Next(stop.Departure));

        Duration? Next(Duration? written) =>
            written is { } time ? last = time >= last ? time : time + Duration.FromDays(Math.Ceiling((last - time).TotalDays)) : null;
    }
}
