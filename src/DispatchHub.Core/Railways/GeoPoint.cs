namespace DispatchHub.Core.Railways;

/// <summary>WGS 84 degrees.</summary>
internal readonly record struct GeoPoint(double Lat, double Lon)
{
    public const double EarthRadiusKm = 6371.0088;

    public double KmTo(GeoPoint other)
    {
        var (from, to) = (double.DegreesToRadians(Lat), double.DegreesToRadians(other.Lat));
        var north = Math.Sin((to - from) / 2);
        var east = Math.Sin(double.DegreesToRadians(other.Lon - Lon) / 2);
        return 2 * EarthRadiusKm * Math.Asin(Math.Min(1, Math.Sqrt((north * north) + (Math.Cos(from) * Math.Cos(to) * east * east))));
    }
}
