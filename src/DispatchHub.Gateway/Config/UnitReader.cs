using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Tables;
using DispatchHub.Formats.Text;
using DispatchHub.Gateway.Modbus;

namespace DispatchHub.Gateway.Config;

/// <summary>Reads the units of one Modbus link, with their tables of bits.</summary>
/// <param name="railway">If given, every circuit and signal must be in it.</param>
internal sealed class UnitReader(string link, IFraming framing, Railway? railway, Claims claims)
{
    private static readonly Column[] Columns =
        [new("id") { Required = true }, new("at"), new("red"), new("yellow"), new("green"), new("invert")];

    public Unit Read(Section unit)
    {
        unit.Required("unit", "Give the unit's Modbus address.");
        var address = framing is TcpFraming ? unit.Number("unit", 0, 255) : unit.Number("unit", 1, 247);
        var device = unit.NameOr("device", $"{link}-{address}");
        if (address is not null)
            claims.Take(unit, "device", "device name", device);

        List<Point> points =
        [
            .. unit.List("circuits", Circuit),
            .. unit.List("signals", Signal),
            .. unit.Rows<Point>(
                "table", Columns, row => row.Has("green") || row.Has("yellow") || row.Has("red") ? Signal(row) : Circuit(row)),
        ];
        if (unit.Lacks("circuits") && unit.Lacks("signals") && !unit.Has("table"))
            unit.Complain(null, "List the unit's circuits and signals, or name a table of them.");
        return new Unit((byte)(address ?? 0), device, points);
    }

    private static BitAddress? Bit(Section point, string key) => point.Text(key) is not { } text
        ? null
        : BitAddress.Parse(text) ?? point.Refuse<BitAddress?>(key, $"{text.Quoted()} is not a bit. Write {BitAddress.Forms}.");

    private CircuitPoint? Circuit(Section point)
    {
        var (id, inverted) = (Id(point, "circuit", railway?.Circuits.Select(circuit => circuit.Id)), point.Flag("invert"));
        point.Required("at", $"Write {BitAddress.Forms}.");
        return Bit(point, "at") is { } at && id is not null ? new CircuitPoint(id, at, inverted) : null;
    }

    private SignalPoint? Signal(Section point)
    {
        var (id, inverted) = (Id(point, "signal", railway?.Signals.Select(signal => signal.Id)), point.Flag("invert"));
        Dictionary<Aspect, BitAddress> lamps = [];
        foreach (var aspect in Enum.GetValues<Aspect>())
        {
            if (Bit(point, aspect.ToString().ToLowerInvariant()) is { } bit)
                lamps[aspect] = bit;
        }
        if (!point.Has("green") && !point.Has("yellow"))
            point.Complain(null, "With neither green nor yellow it would always be red. Give the bit of each lamp.");
        return id is null ? null : new SignalPoint(id, lamps, inverted);
    }

    private string? Id(Section point, string kind, IEnumerable<string>? known)
    {
        if (point.Name("id", $"Give the {kind}'s id, as in {kind}s.csv.") is not { } id)
            return null;
        if (known?.Contains(id) is false)
            point.Complain("id", $"{id.Quoted()} is not in {kind}s.csv.{Suggestion.For(id, known)}");
        claims.Take(point, "id", kind, id);
        return id;
    }
}
