using DispatchHub.Core.Events;
using DispatchHub.Gateway.Modbus;

namespace DispatchHub.Gateway.Tests.Modbus;

public sealed class ModbusCodecTests
{
    private static readonly Query ThreeRegisters = new(0x11, Function.HoldingRegisters, 0x6B, 3);

    [Fact]
    public void A_query_is_framed_for_each_wire()
    {
        Assert.Equal(Hex("11 03 00 6B 00 03 76 87"), new RtuFraming().Wrap(ThreeRegisters, 1));
        Assert.Equal(Hex("01 02 00 00 00 06 11 03 00 6B 00 03"), new TcpFraming().Wrap(ThreeRegisters, 0x0102));
    }

    [Fact]
    public void An_RTU_answer_is_found_behind_noise_and_not_with_a_wrong_CRC()
    {
        var answer = new RtuFraming().Find(Hex("FF 11 03 11 03 06 AE 41 56 52 43 40 49 AD"), ThreeRegisters, 1, out _);

        Assert.Equal(Hex("AE 41 56 52 43 40"), answer!.Data);
        Assert.Null(new RtuFraming().Find(Hex("11 03 06 AE 41 56 52 43 41 49 AD"), ThreeRegisters, 1, out _));
    }

    [Fact]
    public void A_TCP_answer_to_an_earlier_query_is_passed_over()
    {
        var both = Hex("00 01 00 00 00 05 01 03 02 00 6F  00 02 00 00 00 05 01 03 02 00 DE");

        Assert.Equal(Hex("00 DE"), new TcpFraming().Find(both, new Query(1, Function.HoldingRegisters, 10, 1), 2, out _)!.Data);
    }

    [Fact]
    public void Neighbouring_addresses_share_a_query_up_to_the_most_that_Modbus_allows()
    {
        string[] bits = ["input 0", "input 5", "input 900", "holding 0.0", "holding 0.1", "holding 10.0"];
        var registers = Enumerable.Range(0, 130).Select(address => $"register {address}.0");

        var unit = new Unit(1, "plc", [.. bits.Concat(registers).Select(bit => new CircuitPoint(bit, BitAddress.Parse(bit)!.Value))]);

        Assert.Equal(
            [(2, 0, 6), (2, 900, 1), (3, 0, 1), (3, 10, 1), (4, 0, 125), (4, 125, 5)],
            unit.Queries.Select(query => ((int)query.Function, (int)query.Start, (int)query.Count)));
    }

    [Fact]
    public void Within_one_poll_a_train_enters_a_circuit_before_it_leaves_the_last()
    {
        var unit = new Unit(1, "plc", [new CircuitPoint("A", new(Function.Coils, 0)), new CircuitPoint("B", new(Function.Coils, 1))]);
        unit.Changes([new Answer(4, [0b01])], Ten);

        Assert.Equal(
            [new CircuitChanged(new("plc", 3, Ten), "B", Occupied: true), new CircuitChanged(new("plc", 4, Ten), "A", Occupied: false)],
            unit.Changes([new Answer(4, [0b10])], Ten));
    }

    [Theory]
    [InlineData(0b00, "Red")]
    [InlineData(0b01, "Green")]
    [InlineData(0b11, "Yellow")]
    public void A_dark_signal_is_red_and_two_lamps_give_the_stricter(int lamps, string aspect)
    {
        var signal = new SignalPoint(
            "N", new Dictionary<Aspect, BitAddress> { [Aspect.Green] = new(Function.Coils, 0), [Aspect.Yellow] = new(Function.Coils, 1) });

        Assert.Equal(aspect, ((SignalChanged)signal.Read(bit => ((lamps >> bit.Address) & 1) == 1)).Aspect.ToString());
    }
}
