using DispatchHub.Core.Railways;

namespace DispatchHub.Reports.Realtime;

internal static class LinePoints
{
    /// <summary>Where a km lies: on the line's shape, or else straight between its stations. Null if neither is known.</summary>
    public static GeoPoint? PointAt(this Line line, double km)
    {
        var shape = line.Shape.Count > 0
            ? line.Shape
            : [.. line.Stations.Where(stop => stop.Station.Location is not null)
                .Select(stop => new ShapePoint(stop.Km, stop.Station.Location!.Value))];
        var (before, after) = (shape.LastOrDefault(point => point.Km <= km), shape.FirstOrDefault(point => point.Km > km));
        if (before is null || after is null)
            return (before ?? after)?.Location;

        var share = (km - before.Km) / (after.Km - before.Km);
        return new(
            double.Lerp(before.Location.Lat, after.Location.Lat, share),
            double.Lerp(before.Location.Lon, after.Location.Lon, share));
    }
}
