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

    public void Write(BinaryWriter output, RailEvent e, ReadOnlySpan<byte> json)
    {
        switch (e)
        {
            case CircuitChanged { Date: null, Train: null } circuit:
                Begin(output, Form.Circuit, e.Id, circuit.Circuit);
                output.Write(circuit.Occupied);
                break;
            case SignalChanged { Date: null } signal:
                Begin(output, Form.Signal, e.Id, signal.Signal);
                output.Write((byte)signal.Aspect);
                break;
            case PositionFixed { Date: null } fix:
                Begin(output, Form.Position, e.Id, fix.Train);
                output.Write(fix.Location.Lat);
                output.Write(fix.Location.Lon);
                output.Write(fix.SpeedKmh ?? double.NaN);
                break;
            default:
                output.Write((byte)Form.Json);
                output.Write(json.Length);
                output.Write(json);
                break;
        }
    }

    public RailEvent Read(BinaryReader input)
    {
        var form = (Form)input.ReadByte();
        if (form == Form.Json)
            return EventCodec.Reread(input.ReadBytes(input.ReadInt32()))!;

        var id = new EventId(names[input.ReadInt32()], input.ReadInt64(), Instant.FromUnixTimeTicks(input.ReadInt64()));
        var subject = names[input.ReadInt32()];
        return form switch
        {
            Form.Circuit => new CircuitChanged(id, subject, input.ReadBoolean()),
            Form.Signal => new SignalChanged(id, subject, (Aspect)input.ReadByte()),
            _ => new PositionFixed(
                id,
                subject,
                new GeoPoint(input.ReadDouble(), input.ReadDouble()),
                input.ReadDouble() is not double.NaN and var speed ? speed : null),
        };
    }

    private void Begin(BinaryWriter output, Form form, EventId id, string subject)
    {
        output.Write((byte)form);
        output.Write(NumberOf(id.Device));
        output.Write(id.Seq);
        output.Write(id.Time.ToUnixTimeTicks());
        output.Write(NumberOf(subject));
    }

    private int NumberOf(string name)
    {
        if (numbers.TryGetValue(name, out var number))
            return number;
        names.Add(name);
        return numbers[name] = names.Count - 1;
    }
}
