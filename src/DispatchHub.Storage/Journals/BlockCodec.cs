using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace DispatchHub.Storage.Journals;

/// <summary>An event's position and its JSON, not yet read.</summary>
internal readonly record struct StoredLine(long Position, ReadOnlyMemory<byte> Raw);

/// <summary>
/// The bytes of a run of events. Little-endian:
/// <code>
/// XXH3 of all that follows (8) | length before compression, or 0 if plain (4) | content, plain or Brotli
/// content = count (4) | each position less the one before it (8 each) | each event's JSON and a line feed
/// </code>
/// </summary>
internal static class BlockCodec
{
    private const int ChecksumSize = 8;
    private const int HeaderSize = ChecksumSize + 4;
    private const int BrotliQuality = 1;
    private const int BrotliWindow = 18;

    public static byte[] Encode(IReadOnlyList<StoredEvent> events, bool compress)
    {
        var length = 4 + events.Sum(stored => 8 + stored.Raw.Length + 1);
        var buffer = ArrayPool<byte>.Shared.Rent(length + BrotliEncoder.GetMaxCompressedLength(length));
        var content = buffer.AsSpan(0, length);
        Lay(events, content);
        if (compress && BrotliEncoder.TryCompress(content, buffer.AsSpan(length), out var packed, BrotliQuality, BrotliWindow))
            content = buffer.AsSpan(length, packed);
        else
            length = 0;

        var body = new byte[HeaderSize + content.Length];
        BinaryPrimitives.WriteInt32LittleEndian(body.AsSpan(ChecksumSize), length);
        content.CopyTo(body.AsSpan(HeaderSize));
        BinaryPrimitives.WriteUInt64LittleEndian(body, XxHash3.HashToUInt64(body.AsSpan(ChecksumSize)));
        ArrayPool<byte>.Shared.Return(buffer);
        return body;
    }

    public static bool IsIntact(ReadOnlySpan<byte> body) =>
        body.Length > HeaderSize && BinaryPrimitives.ReadUInt64LittleEndian(body) == XxHash3.HashToUInt64(body[ChecksumSize..]);

    public static StoredLine[] Decode(byte[] body)
    {
        var content = Unpack(body);
        var lines = new StoredLine[BinaryPrimitives.ReadInt32LittleEndian(content.Span)];
        var text = content[(4 + (8 * lines.Length))..];
        long position = 0;
        for (var i = 0; i < lines.Length; i++)
        {
            position += BinaryPrimitives.ReadInt64LittleEndian(content.Span[(4 + (8 * i))..]);
            var end = text.Span.IndexOf((byte)'\n');
            lines[i] = new(position, text[..end]);
            text = text[(end + 1)..];
        }

        return lines;
    }

    private static void Lay(IReadOnlyList<StoredEvent> events, Span<byte> content)
    {
        BinaryPrimitives.WriteInt32LittleEndian(content, events.Count);
        var text = content[(4 + (8 * events.Count))..];
        long previous = 0;
        for (var i = 0; i < events.Count; i++)
        {
            var (position, _, raw) = events[i];
            BinaryPrimitives.WriteInt64LittleEndian(content[(4 + (8 * i))..], position - previous);
            previous = position;

            // JSON has a line feed only where a space means the same.
            raw.Span.Replace(text, (byte)'\n', (byte)' ');
            text[raw.Length] = (byte)'\n';
            text = text[(raw.Length + 1)..];
        }
    }

    private static ReadOnlyMemory<byte> Unpack(byte[] body)
    {
        if (!IsIntact(body))
            throw new InvalidDataException("a block of events fails its checksum");
        var length = BinaryPrimitives.ReadInt32LittleEndian(body.AsSpan(ChecksumSize));
        if (length == 0)
            return body.AsMemory(HeaderSize);
        var content = GC.AllocateUninitializedArray<byte>(length);
        return BrotliDecoder.TryDecompress(body.AsSpan(HeaderSize), content, out var written) && written == length
            ? content
            : throw new InvalidDataException("a block of events cannot be unpacked");
    }
}
