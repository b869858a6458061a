using DispatchHub.Core.Railways;

namespace FirmwareSim.Generation;

/// <summary>A made-up line. A branch begins at a station of its parent, which it leaves towards rising km.</summary>
internal sealed record LineSketch(Line Line, LineSketch? Parent, IReadOnlySet<string> PassingLoops)
{
    public IReadOnlyList<LineStation> Stations => Line.Stations;

    /// <summary>The station at which the double track ends; the first, if there is none.</summary>
    public int EndOfDouble => Stations.SkipLast(1).TakeWhile(station => station.MainTracks == 2).Count();

    /// <summary>A passing loop has one track for each direction, and any other station two.</summary>
    public int TracksEachWay(string station) => PassingLoops.Contains(station) ? 1 : 2;
}

/// <summary>Draws a tree of lines: double track out of each junction, and single track beyond.</summary>
internal sealed class Surveyor(int stations, Random dice)
{
    private const int LineLength = 12;

    private readonly Queue<string> names = new(StationNames.Shuffled(dice).Take(stations));
    private readonly HashSet<string> junctions = [];
    private readonly List<LineSketch> lines = [];

    public IReadOnlyList<LineSketch> Draw()
    {
        var main = stations < 8 ? stations : Math.Min(LineLength, stations - Math.Max(2, stations / 4));
        Add("main", null, NewStation(new GeoPoint(49.2, 28.4)), main - 1, 1.2);
        while (names.Count > 0)
        {
            var parent = lines[(lines.Count - 1) / 3];
            var free = parent.Stations.Skip(1).SkipLast(1).Where(s => !junctions.Contains(s.Code) && !parent.PassingLoops.Contains(s.Code));
            var junction = dice.Pick(free.Take(4).Skip(1).ToList()).Station;
            junctions.Add(junction.Code);
            var bearing = Bearing(parent) + ((lines.Count % 2 == 0 ? 1 : -1) * dice.Between(0.5, 1.1));
            Add(lines.Count == 1 ? "branch" : $"branch-{lines.Count}", parent, junction, Math.Min(LineLength, names.Count), bearing);
        }

        return lines;
    }

    private void Add(string id, LineSketch? parent, Station first, int sections, double bearing)
    {
        var doubled = sections < 5 ? 0 : (int)Math.Round(sections * dice.Between(0.55, 0.75));
        var line = new List<LineStation> { new(first, parent is null ? 3 : 0, doubled > 0 ? 2 : 1) };
        var loops = new HashSet<string>();
        for (var i = 1; i <= sections; i++)
        {
            var km = Math.Round(i <= doubled ? dice.Between(8, 14) : dice.Between(6.5, 10), 1);
            var heading = bearing + dice.Between(-0.25, 0.25);
            var (lat, lon) = line[^1].Station.Location!.Value;
            var degrees = double.RadiansToDegrees(km / GeoPoint.EarthRadiusKm);
            var east = degrees * Math.Sin(heading) / Math.Cos(double.DegreesToRadians(lat));
            var station = NewStation(new GeoPoint(Math.Round(lat + (degrees * Math.Cos(heading)), 6), Math.Round(lon + east, 6)));
            line.Add(new(station, Math.Round(line[^1].Km + km, 1), i < doubled || i == sections ? 2 : 1));
            if (i > doubled && i < sections && dice.Chance(0.3))
                loops.Add(station.Code);
        }

        lines.Add(new LineSketch(new Line(id, line), parent, loops));
    }

    private Station NewStation(GeoPoint place) => new($"S{stations - names.Count + 1:00}", names.Dequeue(), place);

    private static double Bearing(LineSketch line)
    {
        var (from, to) = (line.Stations[0].Station.Location!.Value, line.Stations[^1].Station.Location!.Value);
        return Math.Atan2((to.Lon - from.Lon) * Math.Cos(double.DegreesToRadians(from.Lat)), to.Lat - from.Lat);
    }
}
