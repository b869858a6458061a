namespace DispatchHub.Formats;

/// <summary>Something wrong with the user's input: the place, then the cause and the way out.</summary>
internal sealed record Problem(string File, long? Row, string? Column, string Message)
{
    public Problem(string file, string message)
        : this(file, null, null, message)
    {
    }

    public override string ToString() => $"{File}{(Row is null ? "" : $", row {Row}")}{(Column is null ? "" : $", {Column}")}: {Message}";
}

/// <summary>Input that cannot be used, with every problem in it. The program lists them and exits with 2.</summary>
internal sealed class BadInputException(IReadOnlyList<Problem> problems) : Exception(string.Join('\n', problems))
{
    public BadInputException(string file, string message)
        : this([new Problem(file, message)])
    {
    }

    public IReadOnlyList<Problem> Problems => problems;
}
