using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using DispatchHub.Formats.Events;
using NodaTime.Text;
using What = DispatchHub.V1.Event.WhatOneofCase;

namespace DispatchHub.Gateway.Intake;

/// <summary>Reads protobuf events by way of their JSON form, so that every wire is checked by the same rules.</summary>
internal static class ProtoEvents
{
    private static readonly JsonWriterOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <param name="device">Whose the event is if it does not say.</param>
    public static Delivery Read(V1.Event sent, string device = "")
    {
        var json = sent.WhatCase == What.Json ? Encoding.UTF8.GetBytes(sent.Json) : ToJson(sent, device);
        return EventCodec.Read(json) is [var one]
            ? one
            : Delivery.Unreadable(json, "json must hold one event. Send each in an Event of its own.");
    }

    /// <summary>Null for a clock that is not set, or beyond the calendar.</summary>
    public static Instant? TimeOf(long unixMilliseconds) =>
        unixMilliseconds > 0 && unixMilliseconds <= Instant.MaxValue.ToUnixTimeMilliseconds()
            ? Instant.FromUnixTimeMilliseconds(unixMilliseconds)
            : null;

    private static byte[] ToJson(V1.Event sent, string device)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Readable))
        {
            json.WriteStartObject();
            json.Text("device", sent.Device is "" ? device : sent.Device);
            json.WriteNumber("seq", sent.Seq);
            if (TimeOf(sent.TimeMs) is { } time)
                json.WriteString("time", InstantPattern.ExtendedIso.Format(time));
            else if (sent.TimeMs != 0)
                json.WriteNumber("time_ms", sent.TimeMs);
            WriteWhat(json, sent);
            json.Text("date", sent.Date);
            json.WriteEndObject();
        }
        return buffer.WrittenSpan.ToArray();
    }

    private static void WriteWhat(Utf8JsonWriter json, V1.Event sent)
    {
        json.Word("type", sent.WhatCase);
        switch (sent)
        {
            case { Circuit: { } circuit }:
                json.Text("id", circuit.Id).Word("state", circuit.State).Text("train", circuit.Train);
                break;
            case { Signal: { } signal }:
                json.Text("id", signal.Id).Word("aspect", signal.Aspect);
                break;
            case { Describe: { } describe }:
                json.Text("train", describe.Train).Text("circuit", describe.Circuit);
                break;
            case { Timing: { } timing }:
                json.Text("train", timing.Train).Text("station", timing.Station).Word("kind", timing.Kind).Text("track", timing.Track);
                break;
            case { Fault: { } fault }:
                json.Text("id", fault.Id).Text("asset", fault.Asset).Word("state", fault.State).Text("cause", fault.Cause);
                break;
            case { Position: { } position }:
                json.Text("train", position.Train);
                json.WriteNumber("lat", position.LatE7 / 1e7);
                json.WriteNumber("lon", position.LonE7 / 1e7);
                if (position.HasSpeedKmhE1)
                    json.WriteNumber("speedKmh", position.SpeedKmhE1 / 10.0);
                break;
        }
    }

    /// <summary>Protobuf cannot tell an empty or zero field from an absent one, so neither is written.</summary>
    private static Utf8JsonWriter Text(this Utf8JsonWriter json, string name, string value)
    {
        if (value is not "")
            json.WriteString(name, value);
        return json;
    }

    private static Utf8JsonWriter Word<T>(this Utf8JsonWriter json, string name, T value)
        where T : struct, Enum => json.Text(name, value.Equals(default(T)) ? "" : value.ToString().ToLowerInvariant());
}
