using System.Globalization;
using System.Text.RegularExpressions;

namespace DispatchHub.Gateway.Modbus;

/// <summary>One bit of a unit: a coil, a discrete input, or a bit of a register. Addresses count from 0, as on the wire.</summary>
internal readonly partial record struct BitAddress(Function Table, ushort Address, int Bit = 0)
{
    public const string Forms = "\"coil 5\", \"input 5\", \"holding 5.0\" or \"register 5.0\" (bits 0 to 15)";

    private static readonly Dictionary<string, Function> Tables = new(StringComparer.OrdinalIgnoreCase)
    {
        ["coil"] = Function.Coils,
        ["input"] = Function.DiscreteInputs,
        ["holding"] = Function.HoldingRegisters,
        ["register"] = Function.InputRegisters,
    };

    [GeneratedRegex(@"^\s*([A-Za-z]+)\s*([0-9]{1,5})(?:\.([0-9]{1,2}))?\s*$")]
    private static partial Regex Form { get; }

    public static string NameOf(Function table) => Tables.First(entry => entry.Value == table).Key;

    public static BitAddress? Parse(string text)
    {
        if (Form.Match(text) is not { Success: true, Groups: [_, var word, var number, var bit] }
            || !Tables.TryGetValue(word.Value, out var table)
            || !ushort.TryParse(number.ValueSpan, CultureInfo.InvariantCulture, out var address))
            return null;

        if (table is Function.Coils or Function.DiscreteInputs)
            return bit.Success ? null : new BitAddress(table, address);
        return int.TryParse(bit.ValueSpan, CultureInfo.InvariantCulture, out var place) && place < 16 ? new(table, address, place) : null;
    }

    /// <summary>Bits come packed from the lowest of each byte; registers come high byte first.</summary>
    public bool? In(Query query, Answer answer)
    {
        var offset = Address - query.Start;
        if (query.Function != Table || offset < 0 || offset >= query.Count)
            return null;
        var (index, shift) = query.ReadsBits ? (offset / 8, offset % 8) : ((offset * 2) + 1 - (Bit / 8), Bit % 8);
        return ((answer.Data[index] >> shift) & 1) == 1;
    }
}
