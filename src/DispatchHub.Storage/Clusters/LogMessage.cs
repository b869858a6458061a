using System.Buffers.Binary;
using System.IO.Hashing;

namespace DispatchHub.Storage.Clusters;

/// <summary>How far a hub has read. The digest is of the message there, and shows whether the log is still the same one.</summary>
internal sealed record Bookmark(long Position, long Digest);

/// <summary>
/// A message of the stream. A record too large for one goes in pieces, between which other hubs may write; its last piece lists the
/// earlier ones, so a reader keeps nothing from message to message. Little-endian:
/// <code>
/// count of earlier pieces, or -1 if this is not the last (4) | their positions (8 each) | this piece
/// </code>
/// </summary>
internal sealed record LogMessage(long Position, byte[] Data)
{
    /// <summary>Well under the megabyte that NATS takes by default.</summary>
    public const int PieceBytes = 256 << 10;

    public Bookmark Bookmark => new(Position, (long)XxHash3.HashToUInt64(Data));

    public bool EndsRecord => Count >= 0;

    public IEnumerable<long> EarlierPieces =>
        Enumerable.Range(0, Count).Select(i => BinaryPrimitives.ReadInt64LittleEndian(Data.AsSpan(4 + (8 * i))));

    public ReadOnlySpan<byte> Piece => Data.AsSpan(4 + (8 * Math.Max(Count, 0)));

    private int Count => BinaryPrimitives.ReadInt32LittleEndian(Data);

    /// <param name="earlier">Null unless the piece is its record's last.</param>
    public static byte[] Lay(byte[] piece, IReadOnlyList<long>? earlier)
    {
        var data = new byte[4 + (8 * (earlier?.Count ?? 0)) + piece.Length];
        BinaryPrimitives.WriteInt32LittleEndian(data, earlier?.Count ?? -1);
        foreach (var (i, position) in (earlier ?? []).Index())
            BinaryPrimitives.WriteInt64LittleEndian(data.AsSpan(4 + (8 * i)), position);
        piece.CopyTo(data, data.Length - piece.Length);
        return data;
    }
}
