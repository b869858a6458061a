using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Events;

namespace DispatchHub.Server.Replay;

/// <summary>
/// Events to and from a replay's scratch file. The three kinds that make up nearly all of a file go as numbers, so that their
/// JSON is parsed once; the rest go as they came. All writing comes before any reading, which may then be concurrent.
/// </summary>
internal sealed class SpoolCodec
{
    private readonly Dictionary<string, int> numbers = [];
    private readonly List<string> names = [];

    private enum Form : byte
    {
        Json,
        Circuit,
        Signal,
        Position,
    }

    public void Write(IBufferWriter<byte> output, long line, RailEvent e, ReadOnlySpan<byte> json)
    {
        Head HeadOf(Form form, string subject, int detail) =>
            new(line, e.Id.Seq, e.Time.ToUnixTimeTicks(), NumberOf(e.Id.Device), NumberOf(subject), form, detail);

        switch (e)
        {
            case CircuitChanged { Date: null, Train: null } circuit:
                Put(output, HeadOf(Form.Circuit, circuit.Circuit, circuit.Occupied ? 1 : 0));
                break;
            case SignalChanged { Date: null } signal:
                Put(output, HeadOf(Form.Signal, signal.Signal, (int)signal.Aspect));
                break;
            case PositionFixed { Date: null } fix:
                Put(output, HeadOf(Form.Position, fix.Train, 0));
                Put(output, new Fix(fix.Location, fix.SpeedKmh ?? double.NaN));
                break;
            default:
                Put(output, new Head { Line = line, Form = Form.Json, Detail = json.Length });
                output.Write(json);
                break;
        }
    }

    /// <summary>Takes one event off the front of the input.</summary>
    public (long Line, RailEvent Event) Read(ref ReadOnlySpan<byte> input)
    {
        var head = Take<Head>(ref input);
        if (head.Form == Form.Json)
        {
            var json = input[..head.Detail];
            input = input[head.Detail..];
            return (head.Line, EventCodec.Reread(json)!);
        }

        var (id, subject) = (new EventId(names[head.Device], head.Seq, Instant.FromUnixTimeTicks(head.Ticks)), names[head.Subject]);
        if (head.Form == Form.Circuit)
            return (head.Line, new CircuitChanged(id, subject, head.Detail == 1));
        if (head.Form == Form.Signal)
            return (head.Line, new SignalChanged(id, subject, (Aspect)head.Detail));
        var (location, speed) = Take<Fix>(ref input);
        return (head.Line, new PositionFixed(id, subject, location, double.IsNaN(speed) ? null : speed));
    }

    private static void Put<T>(IBufferWriter<byte> output, in T value)
        where T : unmanaged
    {
        MemoryMarshal.Write(output.GetSpan(Unsafe.SizeOf<T>()), value);
        output.Advance(Unsafe.SizeOf<T>());
    }

    private static T Take<T>(ref ReadOnlySpan<byte> input)
        where T : unmanaged
    {
        var value = MemoryMarshal.Read<T>(input);
        input = input[Unsafe.SizeOf<T>()..];
        return value;
    }

    private int NumberOf(string name)
    {
        if (numbers.TryGetValue(name, out var number))
            return number;
        names.Add(name);
        return numbers[name] = names.Count - 1;
    }

    /// <param name="Detail">The circuit's state, the signal's aspect, or the length of the JSON that follows.</param>
    private readonly record struct Head(long Line, long Seq, long Ticks, int Device, int Subject, Form Form, int Detail);

    private readonly record struct Fix(GeoPoint Location, double SpeedKmh);
}
