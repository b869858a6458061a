using System.Text.Json;

namespace DispatchHub.Formats.Events;

/// <summary>
/// Finds one event after another, whether they stand a line each, in arrays or spread over lines, and steps over what is broken.
/// </summary>
internal sealed class EventScanner
{
    private const int BufferBytes = 8 * Limits.EventBytes;

    private readonly bool isFile;
    private Stream? source;
    private ReadOnlyMemory<byte> rest;
    private long line = 1;
    private bool afterReturn;
    private bool atLineStart = true;
    private bool inArray;

    public EventScanner(ReadOnlyMemory<byte> payload) => rest = payload;

    public EventScanner(Stream file) => (source, isFile) = (file, true);

    /// <summary>What is left of a payload.</summary>
    public ReadOnlySpan<byte> Rest => rest.Span;

    public bool Next(out long startLine, out Delivery delivery)
    {
        SkipSeparators();
        (startLine, delivery) = (line, default);
        if (rest.IsEmpty)
            return false;

        var text = rest[..Math.Min(rest.Length, Limits.EventBytes)];
        var reason = "This is not an event. An event is a JSON object with device, seq, time and type.";
        if (text.Span[0] == '{')
        {
            try
            {
                delivery = EventCodec.ReadObject(text, allowCodePages: isFile, out var length);
                Advance(length);
                return true;
            }
            catch (JsonException)
            {
                reason = $"This is not valid JSON: it is cut short, mistyped, or nested over {Limits.Nesting} deep.";
            }
        }

        delivery = SkipBroken(reason);
        return true;
    }

    private void SkipSeparators()
    {
        for (Fill(); !rest.IsEmpty; Fill())
        {
            switch (rest.Span)
            {
                case [(byte)'[', ..] when !inArray || atLineStart:
                case [(byte)']', ..] when inArray:
                    inArray = rest.Span[0] == '[';
                    Advance(1);
                    break;

                // Zeros are what a power cut leaves in a file, and a byte-order mark in the middle comes of joining files.
                case [(byte)'\n' or (byte)'\r' or (byte)' ' or (byte)'\t' or (byte)',' or 0 or 0x1A or 0x1E, ..]:
                    Advance(1);
                    break;
                case [0xEF, 0xBB, 0xBF, ..]:
                    Advance(3);
                    break;
                default:
                    return;
            }
        }
    }

    /// <summary>A payload's broken piece is kept whole. A file keeps its own, so a long one is cut.</summary>
    private Delivery SkipBroken(string reason)
    {
        var piece = new BrokenPiece(inArray);
        byte[]? raw = null;
        long length = 0;
        for (var ended = false; !ended && !rest.IsEmpty; Fill())
        {
            ended = piece.FindEnd(rest.Span, out var count);
            raw ??= rest.Span[..count].TrimEnd("\r\n \t"u8).ToArray();
            length += count;
            Advance(count);
        }

        return Delivery.Unreadable(
            raw, length > Limits.EventBytes ? $"The event is over the limit of {Limits.EventBytes / 1024} KB." : reason);
    }

    private void Advance(int count)
    {
        var passed = rest.Span[..count];
        rest = rest[count..];
        if (!passed.ContainsAny((byte)'\n', (byte)'\r'))
        {
            afterReturn = atLineStart = false;
            return;
        }

        foreach (var b in passed)
        {
            if (b == '\r' || (b == '\n' && !afterReturn))
                line++;
            (afterReturn, atLineStart) = (b == '\r', b is (byte)'\r' or (byte)'\n');
        }
    }

    /// <summary>Keeps room for the largest event in view. Deliveries are slices of the buffer, so each is filled only once.</summary>
    private void Fill()
    {
        if (source is null || rest.Length > Limits.EventBytes)
            return;

        var buffer = GC.AllocateUninitializedArray<byte>(BufferBytes);
        rest.CopyTo(buffer);
        var wanted = BufferBytes - rest.Length;
        var count = source.ReadAtLeast(buffer.AsSpan(rest.Length), wanted, throwOnEndOfStream: false);
        rest = buffer.AsMemory(0, rest.Length + count);
        if (count < wanted)
            source = null;
    }
}
