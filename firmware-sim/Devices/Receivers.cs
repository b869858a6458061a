using DispatchHub.Core;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using FirmwareSim.Running;

namespace FirmwareSim.Devices;

/// <summary>
/// On-board GPS: a fix at the head of each train every ten seconds, a few metres out, and with noise now and then far out.
/// </summary>
internal sealed class Receivers(Railway railway, Field field, SimulationOptions options)
{
    public const double Period = 10;

    private const double MetresPerDegree = 111_195;
    private const double StrayShare = 0.005;

    private readonly Random dice = Dice.For(options.Seed, "gps");

    public static string DeviceOn(string train) => $"loco-{train}";

    public static bool IsOnBoard(string device) => device.StartsWith(DeviceOn(""), StringComparison.Ordinal);

    public void Fix(Train train, double now)
    {
        if (Locate(train) is not { } truly)
            return;
        var error = (options.Noise && dice.Chance(StrayShare) ? 1500 : 8) / MetresPerDegree;
        var place = new GeoPoint(
            Math.Round(truly.Lat + dice.Between(-error, error), 6), Math.Round(truly.Lon + dice.Between(-error, error), 6));
        var speed = Math.Round(train.Speed / Traction.KmH, 1);
        field.Report(DeviceOn(train.Number), now, id => new PositionFixed(id, train.Number, place, speed));
    }

    /// <summary>Before its first station and after its last, the train is on the extension of the nearest leg.</summary>
    private GeoPoint? Locate(Train train)
    {
        var visit = train.Heading;
        var pastAxis = visit.IsReceived && visit.Yard is not null && train.Head > visit.Axis;
        var to = visit.Yard is null ? visit.Previous
            : (pastAxis || visit.Previous is null) && visit.Next?.Yard is not null ? visit.Next
            : visit;
        if (to is not { Previous: { } from, Leg: { } leg })
            return null;

        var metres = from.IsReceived ? train.Head - from.Axis : (from.Usable[0].Metres / 2) - train.MetresTo(from);
        if (leg.Section is { Line.Shape: { Count: > 1 } shape } section)
            return Along(shape, section.FromKm + (Math.Sign(section.ToKm - section.FromKm) * metres / 1000));
        return (railway.FindStation(from.Yard!.Code)?.Location, railway.FindStation(to.Yard!.Code)?.Location) is ({ } start, { } end)
            ? Between(start, end, metres / leg.Metres)
            : null;
    }

    private static GeoPoint Along(IReadOnlyList<ShapePoint> shape, double km)
    {
        var next = Math.Clamp(shape.PartitionPoint(km, static (point, km) => point.Km < km), 1, shape.Count - 1);
        var (near, far) = (shape[next - 1], shape[next]);
        return Between(near.Location, far.Location, far.Km > near.Km ? (km - near.Km) / (far.Km - near.Km) : 0);
    }

    private static GeoPoint Between(GeoPoint start, GeoPoint end, double share) =>
        new(double.Lerp(start.Lat, end.Lat, share), double.Lerp(start.Lon, end.Lon, share));
}
