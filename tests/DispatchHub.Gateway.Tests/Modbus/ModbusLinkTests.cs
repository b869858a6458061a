using DispatchHub.Core.Events;
using DispatchHub.Gateway.Modbus;

namespace DispatchHub.Gateway.Tests.Modbus;

public sealed class ModbusLinkTests
{
    [Theory]
    [InlineData("rtu")]
    [InlineData("tcp")]
    public async Task Units_on_a_bus_report_every_point_once_and_then_only_changes(string framing)
    {
        using var plc = await Plc.StartAsync(framing);
        using var cable = new SerialCable();
        await plc.SetAsync(1, Function.DiscreteInputs, 9, 1);
        await using var gateway = await PollAsync(framing, plc, cable, """
            { "unit": 1, "circuits": [{ "id": "A", "at": "input 3" }, { "id": "B", "at": "input 9", "invert": true }] },
            { "unit": 2, "circuits": [{ "id": "C", "at": "register 4.9" }],
              "signals": [{ "id": "N", "green": "coil 0", "yellow": "holding 7.0" }] }
            """);
        await Eventually.True(() => gateway.Disk.Events.Count == 4);

        await ChangeAsync(1, Function.DiscreteInputs, 9, 0);
        await ChangeAsync(2, Function.InputRegisters, 4, 1 << 9);
        await ChangeAsync(2, Function.Coils, 0, 1);
        await ChangeAsync(2, Function.HoldingRegisters, 7, 1);

        var told = gateway.Disk.Events.GroupBy(e => e.Id.Device).ToDictionary(
            unit => unit.Key, unit => string.Join(", ", unit.Select(Tell)));
        Assert.Equal("A clear, B clear, B occupied", told["it-1"]);
        Assert.Equal("N Red, C clear, C occupied, N Green, N Yellow", told["it-2"]);

        async Task ChangeAsync(int unit, Function table, int address, int value)
        {
            var before = gateway.Disk.Events.Count;
            await plc.SetAsync(unit, table, address, value);
            await Eventually.True(() => gateway.Disk.Events.Count > before);
        }
    }

    [Theory]
    [InlineData("rtu", 700)]
    [InlineData("tcp", 700)]
    [InlineData("rtu", 1300)]
    public async Task A_late_answer_is_dropped_and_never_taken_for_the_next(string framing, int delay)
    {
        // Bit 0 is set in 111 and clear in 222, so any mix-up would be an event.
        using var plc = await Plc.StartAsync(framing);
        using var cable = new SerialCable();
        await plc.SetAsync(1, Function.HoldingRegisters, 0, 111);
        await plc.SetAsync(1, Function.HoldingRegisters, 10, 222);
        await using var gateway = await PollAsync(framing, plc, cable, """
            { "unit": 1,
              "circuits": [{ "id": "A", "at": "holding 0.0" }, { "id": "B", "at": "holding 10.0" }, { "id": "C", "at": "holding 10.8" }] }
            """);
        await Eventually.True(() => gateway.Disk.Events.Count == 3);

        foreach (var register in new[] { 0, 10 })
        {
            var (timeouts, dropped) = (gateway.Device("it-1")!.Timeouts, gateway.Link()!.BadFrames);
            await plc.DelayOnceAsync(register, delay);
            await Eventually.True(() => gateway.Device("it-1")!.Timeouts > timeouts && gateway.Link()!.BadFrames > dropped);
        }
        await plc.SetAsync(1, Function.HoldingRegisters, 10, 222 + 256);
        await Eventually.True(() => gateway.Disk.Events.Count > 3);

        Assert.Equal("A occupied, B clear, C clear, C occupied", string.Join(", ", gateway.Disk.Events.Select(Tell)));
    }

    [Fact]
    public async Task A_dead_unit_and_a_wrong_address_are_shown_and_stop_no_other_unit()
    {
        using var plc = await Plc.StartAsync("tcp");
        await using var gateway = await PollAsync("tcp", plc, null, """
            { "unit": 9, "circuits": [{ "id": "A", "at": "coil 0" }] },
            { "unit": 1, "circuits": [{ "id": "B", "at": "coil 500" }] },
            { "unit": 2, "circuits": [{ "id": "C", "at": "coil 0" }] }
            """);

        await Eventually.True(() => gateway.Device("it-2") is { Online: true } && gateway.Device("it-1")!.Warning is not null);

        Assert.True(gateway.Device("it-9") is { Online: false, Timeouts: > 0 });
        Assert.Equal("It refuses to read 1 from coil 500: it does not have this address.", gateway.Device("it-1")!.Warning);
        Assert.True(gateway.Devices.IsSilent("it-1"));
        Assert.Equal("C clear", Tell(Assert.Single(gateway.Disk.Events)));
    }

    [Fact]
    public async Task A_change_outlasts_a_broken_line_and_a_full_disk()
    {
        using var plc = await Plc.StartAsync("tcp");
        using var line = new BreakableLine(plc.Port);
        await using var gateway = await TestGateway.WithLinkAsync($$"""
            "type": "modbus-tcp", "connect": "127.0.0.1:{{line.Port}}",
            "units": [{ "unit": 1, "circuits": [{ "id": "A", "at": "coil 0" }] }]
            """);
        await Eventually.True(() => gateway.Link() is { Up: true });
        line.Cut();
        await Eventually.True(() => !gateway.Link()!.Up);
        await plc.SetAsync(1, Function.Coils, 0, 1);

        gateway.Disk.IsFull = true;
        line.Mend();
        await Eventually.True(() => gateway.Link()!.Problem == "The disk is full.");
        gateway.Disk.IsFull = false;

        await Eventually.True(() => gateway.Link()!.Up);
        Assert.Equal(["A clear", "A occupied"], gateway.Disk.Events.Select(Tell));
    }

    private static string Tell(RailEvent e) => e is CircuitChanged circuit
        ? $"{circuit.Circuit} {(circuit.Occupied ? "occupied" : "clear")}"
        : $"{((SignalChanged)e).Signal} {((SignalChanged)e).Aspect}";

    private static async Task<TestGateway> PollAsync(string framing, Plc plc, SerialCable? cable, string units)
    {
        if (framing == "rtu")
            await cable!.PlugIntoAsync(plc.Port);
        var wire = framing == "rtu" ? $""" "port": "{cable!.Port}", "parity": "none" """ : $""" "connect": "127.0.0.1:{plc.Port}" """;
        return await TestGateway.WithLinkAsync(
            $""" "type": "modbus-{framing}", {wire}, "pollMs": 50, "timeoutMs": 500, "units": [{units}] """);
    }
}
