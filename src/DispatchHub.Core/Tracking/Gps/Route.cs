using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Tracking.Gps;

/// <summary>
/// A place on a route: how far <paramref name="Along"/> it in km, where on which line, and how far a fix was <paramref name="Off"/>
/// it.
/// </summary>
internal readonly record struct RoutePlace(double Along, string Line, double Km, double Off);

/// <summary>The way that one run takes over the ground.</summary>
internal sealed class Route
{
    /// <summary>
    /// How far the route reaches beyond its first and last stations, for trains that come from a neighbour or leave for one.
    /// </summary>
    private const double ApronKm = 3;

    /// <summary>How far off a surveyed line a good fix can be.</summary>
    private const double CorridorKm = 0.15;

    /// <summary>A line that is only taken as straight may bow this share of the way between its stations.</summary>
    private const double Bow = 0.25;

    private const double KmPerDegree = GeoPoint.EarthRadiusKm * Math.PI / 180;

    private readonly List<Leg> legs = [];

    public Route(Railway railway, Run run)
    {
        Axes = new double[run.Calls.Count];
        for (var call = 1; call < run.Calls.Count; call++)
        {
            var section = railway.SectionBetween(run.Calls[call - 1].Station, run.Calls[call].Station);
            Axes[call] = Axes[call - 1] + (section?.LengthKm ?? 0);
            if (section is not null)
                Lay(section, Axes[call - 1], before: call == 1 ? ApronKm : 0, after: call == run.Calls.Count - 1 ? ApronKm : 0);
        }
    }

    /// <summary>How far along the route each call's station axis is.</summary>
    public double[] Axes { get; }

    /// <summary>The nearest place between two distances along the route; null if the fix is off the line there.</summary>
    public RoutePlace? Nearest(GeoPoint fix, double least, double most)
    {
        RoutePlace? best = null;
        var eastKm = KmPerDegree * Math.Cos(double.DegreesToRadians(fix.Lat));
        for (var i = legs.PartitionPoint(least, static (leg, along) => leg.End < along); i < legs.Count && legs[i].Start <= most; i++)
        {
            var leg = legs[i];
            var (x, y) = ((fix.Lon - leg.From.Location.Lon) * eastKm, (fix.Lat - leg.From.Location.Lat) * KmPerDegree);
            var (dx, dy) =
                ((leg.To.Location.Lon - leg.From.Location.Lon) * eastKm, (leg.To.Location.Lat - leg.From.Location.Lat) * KmPerDegree);
            var share = Math.Clamp(((x * dx) + (y * dy)) / Math.Max(1e-12, (dx * dx) + (dy * dy)), leg.ShareAt(least), leg.ShareAt(most));
            var off = double.Hypot(x - (share * dx), y - (share * dy));

            // Where the route doubles back over itself, the earlier leg keeps the fix unless the later is clearly nearer.
            if (off <= leg.Corridor && (best is null || off < best.Value.Off - 0.005))
                best = new(double.Lerp(leg.Start, leg.End, share), leg.Line, double.Lerp(leg.From.Km, leg.To.Km, share), off);
        }

        return best;
    }

    private void Lay(Section section, double start, double before, double after)
    {
        var line = section.Line;
        var surveyed = line.Shape.Count > 1;
        var shape = surveyed ? line.Shape
            : [.. line.Stations.Where(station => station.Station.Location is not null)
                .Select(station => new ShapePoint(station.Km, station.Station.Location!.Value))];
        if (shape.Count < 2)
            return;

        var way = section.ToKm >= section.FromKm ? 1 : -1;
        var (first, last) = (section.FromKm - (way * before), section.ToKm + (way * after));
        var inner = shape.Where(point => (point.Km - first) * way > 0 && (last - point.Km) * way > 0);
        List<ShapePoint> points = [PointAt(shape, first), .. way > 0 ? inner : inner.Reverse(), PointAt(shape, last)];
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            var corridor = surveyed ? CorridorKm : CorridorKm + (Bow * Math.Abs(to.Km - from.Km));
            legs.Add(new(
                line.Id, from, to, start + ((from.Km - section.FromKm) * way), start + ((to.Km - section.FromKm) * way), corridor));
        }
    }

    /// <summary>Beyond its ends, the shape runs straight on.</summary>
    private static ShapePoint PointAt(IReadOnlyList<ShapePoint> shape, double km)
    {
        var next = Math.Clamp(shape.PartitionPoint(km, static (point, km) => point.Km < km), 1, shape.Count - 1);
        var (a, b) = (shape[next - 1], shape[next]);
        var share = b.Km > a.Km ? (km - a.Km) / (b.Km - a.Km) : 0;
        return new(km, new(double.Lerp(a.Location.Lat, b.Location.Lat, share), double.Lerp(a.Location.Lon, b.Location.Lon, share)));
    }

    private readonly record struct Leg(string Line, ShapePoint From, ShapePoint To, double Start, double End, double Corridor)
    {
        public double ShareAt(double along) => End > Start ? Math.Clamp((along - Start) / (End - Start), 0, 1) : 0;
    }
}
