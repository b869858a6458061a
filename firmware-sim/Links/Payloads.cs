using System.Text;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Text;
using FirmwareSim.V1;

namespace FirmwareSim.Links;

/// <summary>Events as they go on the wire: JSON, or the protobuf of <c>event.proto</c>.</summary>
internal static class Payloads
{
    /// <summary>One event alone; any other number as an array.</summary>
    public static byte[] Json(IReadOnlyList<RailEvent> events)
    {
        if (events is [var only])
            return EventCodec.Write(only);

        List<byte> array = [(byte)'['];
        foreach (var each in events)
        {
            if (array.Count > 1)
                array.Add((byte)',');
            array.AddRange(EventCodec.Write(each));
        }

        return [.. array, (byte)']'];
    }

    public static Event Proto(RailEvent source)
    {
        var wire = source switch
        {
            CircuitChanged e => new Event
            {
                Circuit = new() { Id = e.Circuit, State = e.Occupied ? Circuit.Types.State.Occupied : Circuit.Types.State.Clear },
            },
            SignalChanged e => new Event { Signal = new() { Id = e.Signal, Aspect = Enum.Parse<Signal.Types.Aspect>($"{e.Aspect}") } },
            TrainDescribed e => new Event { Describe = new() { Train = e.Train, Circuit = e.Circuit } },
            PositionFixed e => new Event
            {
                Position = new()
                {
                    Train = e.Train,
                    LatE7 = (int)Math.Round(e.Location.Lat * 1e7),
                    LonE7 = (int)Math.Round(e.Location.Lon * 1e7),
                    SpeedKmhE1 = (uint)Math.Round((e.SpeedKmh ?? 0) * 10),
                },
            },
            TimeReported e => new Event
            {
                Timing = new() { Train = e.Train, Station = e.Station, Kind = Enum.Parse<Timing.Types.Kind>($"{e.Kind}") },
            },
            FaultReported e => new Event
            {
                Fault = new()
                {
                    Id = e.Key,
                    Asset = e.Asset,
                    State = e.Raised ? Fault.Types.State.Raised : Fault.Types.State.Cleared,
                    Cause = e.Cause,
                },
            },
            _ => new Event { Json = Encoding.UTF8.GetString(EventCodec.Write(source)) },
        };
        (wire.Seq, wire.TimeMs, wire.Date) = ((ulong)source.Id.Seq, source.Time.ToUnixTimeMilliseconds(), source.Date?.Iso() ?? "");
        return wire;
    }
}
