using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using FirmwareSim.Links;
using FirmwareSim.Tracks;

namespace FirmwareSim.Modbus;

/// <summary>
/// The interlockings as Modbus units, numbered from 1. Each has a discrete input for each of its circuits, and two coils, green and
/// yellow, for each of its signals. The same bits are packed into its input and holding registers, sixteen to each.
/// </summary>
internal sealed class PlcBank : ILink
{
    public const int MostUnits = 247;

    private readonly List<Unit> units;
    private readonly ConcurrentDictionary<string, bool> occupied = new();
    private readonly ConcurrentDictionary<string, Aspect> aspects = new();

    public PlcBank(Railway railway) => units =
    [
        .. new CircuitGraph(railway).Blocks.GroupBy(block => block.Device, (device, blocks) => new Unit(
            device,
            [.. blocks.Select(block => block.Circuit!.Id)],
            [.. blocks.SelectMany(block => block.Signals.Values, (_, lamp) => lamp.Id)])),
    ];

    public int Count => units.Count;

    /// <summary>The <c>units</c> of the hub's link.</summary>
    public JsonArray Map() =>
    [
        .. units.Select((unit, index) => new JsonObject
        {
            ["unit"] = index + 1,
            ["device"] = unit.Device,
            ["circuits"] = new JsonArray([.. unit.Circuits.Select((id, i) => new JsonObject { ["id"] = id, ["at"] = $"input {i}" })]),
            ["signals"] = new JsonArray(
            [
                .. unit.Signals.Select((id, i) =>
                    new JsonObject { ["id"] = id, ["green"] = $"coil {2 * i}", ["yellow"] = $"coil {(2 * i) + 1}" }),
            ]),
        }),
    ];

    /// <summary>The reply to a read, from its function code on; null if there is no such unit.</summary>
    public byte[]? Answer(int unitNumber, byte function, int first, int count)
    {
        if (units.ElementAtOrDefault(unitNumber - 1) is not { } unit)
            return null;
        if (function is < 1 or > 4)
            return [(byte)(function | 0x80), 1];
        var packed = function > 2;
        if (count < 1 || count > (packed ? 125 : 2000))
            return [(byte)(function | 0x80), 3];

        bool[] bits = function is 2 or 4
            ? [.. unit.Circuits.Select(id => occupied.GetValueOrDefault(id))]
            : [.. unit.Signals.Select(aspects.GetValueOrDefault).SelectMany(lit => new[] { lit == Aspect.Green, lit == Aspect.Yellow })];
        var width = packed ? 16 : 1;
        if ((first + count - 1) * width >= bits.Length)
            return [(byte)(function | 0x80), 2];

        var data = new byte[((count * width) + 7) / 8];
        for (var i = 0; i < count * width; i++)
        {
            // A register goes high byte first.
            if (bits.ElementAtOrDefault((first * width) + i))
                data[(i / 8) ^ (packed ? 1 : 0)] |= (byte)(1 << (i % 8));
        }

        return [function, (byte)data.Length, .. data];
    }

    public Task<int> SendAsync(IReadOnlyList<RailEvent> events, CancellationToken cancellation)
    {
        foreach (var change in events.OfType<CircuitChanged>())
            occupied[change.Circuit] = change.Occupied;
        foreach (var change in events.OfType<SignalChanged>())
            aspects[change.Signal] = change.Aspect;
        return Task.FromResult(events.Count);
    }

    // A PLC is polled, and has no connection of its own to lose.
    public void Drop()
    {
    }

    public void Dispose() => Drop();

    private sealed record Unit(string Device, string[] Circuits, string[] Signals);
}
