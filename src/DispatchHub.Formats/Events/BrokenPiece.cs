namespace DispatchHub.Formats.Events;

/// <summary>
/// Finds where something that is not sound JSON ends, by its brackets, quotes and lines, so that what follows can be read.
/// </summary>
internal struct BrokenPiece(bool inArray)
{
    private long depth;
    private bool begun;
    private bool quoted;
    private bool escaped;
    private bool atLineStart;

    /// <summary>False if the piece goes on past <paramref name="text"/>: call again with what follows.</summary>
    public bool FindEnd(ReadOnlySpan<byte> text, out int length)
    {
        for (length = 0; length < text.Length; length++)
        {
            var c = (char)text[length];
            if (begun && EndsBefore(c))
                return true;
            Pass(c);
        }

        return false;
    }

    /// <summary>The inner lines of an event that is spread over several are indented, or close it.</summary>
    private readonly bool EndsBefore(char c) => c switch
    {
        '\r' or '\n' => depth <= 0,
        _ when atLineStart => c is not (' ' or '\t' or '}' or '"'),
        ',' or ']' => inArray && depth <= 0 && !quoted,
        _ => false,
    };

    private void Pass(char c)
    {
        begun = true;
        atLineStart = c is '\r' or '\n';
        if (atLineStart)
            quoted = false;
        else if (c == '"' && !escaped)
            quoted = !quoted;
        else if (!quoted)
            depth += c is '{' or '[' ? 1 : c is '}' or ']' ? -1 : 0;
        escaped = quoted && c == '\\' && !escaped;
    }
}
