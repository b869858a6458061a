namespace DispatchHub.Gateway.Modbus;

/// <summary>The Modbus functions that are used. None of them writes.</summary>
internal enum Function : byte
{
    Coils = 1,
    DiscreteInputs = 2,
    HoldingRegisters = 3,
    InputRegisters = 4,

    /// <summary>Diagnostics, sub-function 0: the unit repeats the query.</summary>
    Echo = 8,
}

/// <summary>One request. For <see cref="Function.Echo"/>, <paramref name="Count"/> is the word to be repeated.</summary>
internal readonly record struct Query(byte Unit, Function Function, ushort Start, ushort Count)
{
    private const byte RefusalFlag = 0x80;

    public bool ReadsBits => Function is Function.Coils or Function.DiscreteInputs;

    /// <summary>The unit's address and the protocol data unit, which both framings carry alike.</summary>
    public byte[] Body => [Unit, (byte)Function, (byte)(Start >> 8), (byte)Start, (byte)(Count >> 8), (byte)Count];

    private int DataBytes => ReadsBits ? (Count + 7) / 8 : Count * 2;

    /// <summary>The answer with which these bytes begin, if they have the shape of one to this query.</summary>
    public Answer? AnswerAt(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [var unit, ..] when unit != Unit => null,
        [_, var function, > 0 and var code, ..] when function == ((byte)Function | RefusalFlag) => new Answer(3, [], code),
        _ when Function == Function.Echo => bytes.StartsWith(Body) ? new Answer(Body.Length, []) : null,
        [_, var function, var length, .. var data] when function == (byte)Function && length == DataBytes && data.Length >= length =>
            new Answer(3 + length, data[..length].ToArray()),
        _ => null,
    };
}

/// <param name="Length">Of its body on the wire.</param>
/// <param name="Refusal">The Modbus exception code; 0 if there is none.</param>
internal sealed record Answer(int Length, byte[] Data, byte Refusal = 0)
{
    /// <summary>A gateway to a serial bus says with these codes that the unit behind it did not answer.</summary>
    public bool IsAbsence => Refusal is 10 or 11;

    public string Reason => Refusal switch
    {
        1 => "it does not have this function",
        2 => "it does not have this address",
        3 => "it does not take this many at once",
        4 => "it has failed",
        6 => "it is busy",
        _ => $"exception {Refusal}",
    };
}
