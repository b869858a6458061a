using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;
using InfluxDB.Client.Api.Domain;
using InfluxDB.Client.Writes;

namespace DispatchHub.Storage.Influx;

/// <summary>What is exported, as line protocol. A point's series and time follow from its event, so a repeat is harmless.</summary>
internal static class InfluxPoints
{
    public const WritePrecision Precision = WritePrecision.Ms;

    public static string? Of(RailEvent stored) => stored switch
    {
        PositionFixed fix => Line(
            "position", fix.Time, [("train", fix.Train), ("device", fix.Id.Device)],
            ("lat", fix.Location.Lat), ("lon", fix.Location.Lon), ("speed_kmh", fix.SpeedKmh)),
        CircuitChanged circuit => Line("occupancy", circuit.Time, [("circuit", circuit.Circuit)], ("occupied", circuit.Occupied ? 1 : 0)),
        _ => null,
    };

    /// <summary>Dated by the planned time, so that a corrected actual time replaces its point.</summary>
    public static IEnumerable<string> Lateness(DayAccount account) =>
        from run in account.Runs
        from point in run.Points
        where point.Actual is not null
        let side = point.Side == Sides.Arrival ? "arrival" : "departure"
        select Line(
            "lateness", point.Planned, [("train", run.Id.Train), ("category", run.Category.Id), ("station", point.Station), ("side", side)],
            ("minutes", point.Lateness));

    /// <summary>Every field is a float, so that none ever conflicts with the type that the database has for it.</summary>
    public static string Line(
        string measurement, Instant time, (string Key, string Value)[] tags, params (string Key, double? Value)[] fields)
    {
        var point = PointData.Builder.Measurement(measurement).Timestamp(time.ToUnixTimeMilliseconds(), Precision);

        // Line protocol has no sure way to write a backslash in a tag.
        foreach (var (key, value) in tags)
            point.Tag(key, value.Replace('\\', '/'));
        foreach (var (key, value) in fields.Where(field => field.Value is not null))
            point.Field(key, value!.Value);
        return point.ToPointData().ToLineProtocol();
    }
}
