using DispatchHub.Core.Railways;
using FirmwareSim.Running;

namespace FirmwareSim.Generation;

/// <summary>A station on a train's way, with the line from the station before it.</summary>
/// <param name="Dwell">Minutes of its timetabled stop; 0 if it need not stop.</param>
internal sealed record Waypoint(string Station, int Tracks, bool IsJunction, double Km, bool IsSingle, int Dwell);

/// <summary>Fits daily paths into a graph one by one, in whole minutes, so that none is ever in another's way.</summary>
internal sealed class PathFinder
{
    private const int Day = 24 * 60;
    private const int Headway = 6;
    private const int CrossingInterval = 2;
    private const int ThroatInterval = 3;

    private readonly Dictionary<(string From, string To), List<(int Start, int End)>> runs = [];
    private readonly Dictionary<(string Station, bool Up), byte[]> standing = [];
    private readonly Dictionary<string, List<int>> throats = [];

    /// <summary>Minutes from midnight at each station, or null if the train cannot start then and get through.</summary>
    public (int Arrival, int Departure)[]? Lay(IReadOnlyList<Waypoint> way, bool up, Category category, int start)
    {
        var traction = Traction.Of(category);
        var longestWait = category.Rank <= Category.Fast.Rank ? 6 : category.CarriesPeople ? 13 : 30;
        var times = new (int Arrival, int Departure)[way.Count];
        var tried = new HashSet<(int Station, int Arrival, bool Stops)>();

        bool From(int i, int arrival, bool stops)
        {
            if (!tried.Add((i, arrival, stops)))
                return false;
            var least = arrival + (stops ? Math.Max(1, way[i].Dwell) : 0);
            var latest = stops && i > 0 && i < way.Count - 1 ? least + longestWait : least;
            for (var departure = least; departure <= latest; departure++)
            {
                times[i] = (arrival, departure);
                if (!Stay(way, i, times).All(minute => Standing(way[i].Station, up)[Wrap(minute)] < way[i].Tracks))
                    return false;
                if (!ThroatIsFree(way[i], up ? departure : arrival))
                    continue;
                if (i == way.Count - 1 || Onward(i, starts: stops, stops: false) || Onward(i, starts: stops, stops: true))
                    return true;
            }

            return false;
        }

        bool Onward(int i, bool starts, bool stops)
        {
            var (next, departure) = (way[i + 1], times[i].Departure);
            var arrival = departure + (int)Math.Ceiling(traction.Seconds(next.Km * 1000, traction.TopSpeed * 0.92, starts, stops) / 60);
            return (stops || next.Dwell == 0) && LineIsFree(way[i].Station, next, departure, arrival) && From(i + 1, arrival, stops);
        }

        if (!From(0, start, way[0].Dwell > 0))
            return null;
        Book(way, up, times);
        return times;
    }

    private void Book(IReadOnlyList<Waypoint> way, bool up, (int Arrival, int Departure)[] times)
    {
        for (var i = 0; i < way.Count; i++)
        {
            foreach (var minute in Stay(way, i, times))
                Standing(way[i].Station, up)[Wrap(minute)]++;
            if (way[i].IsJunction)
                Page(throats, way[i].Station).Add(up ? times[i].Departure : times[i].Arrival);
            if (i > 0)
                Page(runs, (way[i - 1].Station, way[i].Station)).Add((times[i - 1].Departure, times[i].Arrival));
        }
    }

    /// <summary>The minutes for which a track is set aside: off single track, from when the train leaves the station before.</summary>
    private static IEnumerable<int> Stay(IReadOnlyList<Waypoint> way, int i, (int Arrival, int Departure)[] times)
    {
        var from = i == 0 ? times[i].Arrival - 6 : way[i].IsSingle ? times[i - 1].Departure - 1 : times[i].Arrival - 3;
        return Enumerable.Range(from, times[i].Departure + (i == way.Count - 1 ? 4 : 2) - from);
    }

    private bool LineIsFree(string from, Waypoint to, int start, int end)
    {
        foreach (var (otherStart, otherEnd) in Page(runs, (from, to.Station)))
        {
            var (atStart, atEnd) = (Apart(start, otherStart), Apart(start, otherStart) + (end - start) - (otherEnd - otherStart));
            if (Math.Min(atStart, atEnd) < Headway && Math.Max(atStart, atEnd) > -Headway)
                return false;
        }

        return !to.IsSingle || Page(runs, (to.Station, from)).TrueForAll(other =>
            Apart(start, other.Start) >= other.End - other.Start + CrossingInterval
                || Apart(other.Start, start) >= end - start + CrossingInterval);
    }

    private bool ThroatIsFree(Waypoint station, int time) =>
        !station.IsJunction || Page(throats, station.Station).TrueForAll(other => Math.Abs(Apart(time, other)) >= ThroatInterval);

    private byte[] Standing(string station, bool up) =>
        standing.GetValueOrDefault((station, up)) ?? (standing[(station, up)] = new byte[Day]);

    private static List<T> Page<TKey, T>(Dictionary<TKey, List<T>> book, TKey key)
        where TKey : notnull => book.GetValueOrDefault(key) ?? (book[key] = []);

    private static int Wrap(int minute) => ((minute % Day) + Day) % Day;

    /// <summary>By how much one time follows another, the short way round the clock.</summary>
    private static int Apart(int time, int other) => Wrap(time - other + (Day / 2)) - (Day / 2);
}
