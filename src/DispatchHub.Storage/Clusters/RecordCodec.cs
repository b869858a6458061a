using System.IO.Compression;
using System.Text.Json;
using DispatchHub.Formats.Events;
using DispatchHub.Storage.Credentials;
using DispatchHub.Storage.Railways;

namespace DispatchHub.Storage.Clusters;

/// <summary>A record's bytes: its kind, then its fields, all in Brotli. The log is kept for ever, so a new layout is a new kind.</summary>
internal static class RecordCodec
{
    private enum Kind : byte
    {
        Events = 1,
        Version,
        Roster,
        SessionKey,
    }

    public static byte[] Encode(LogRecord record)
    {
        using var packed = new MemoryStream();
        using (var writer = new BinaryWriter(new BufferedStream(new BrotliStream(packed, CompressionLevel.Fastest), 1 << 16)))
            Write(writer, record);
        return packed.ToArray();
    }

    public static LogRecord Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new BufferedStream(new BrotliStream(new MemoryStream(bytes), CompressionMode.Decompress)));
        return (Kind)reader.ReadByte() switch
        {
            Kind.Events => new EventsRecord(reader.Many(() => new Parcel(reader.Many(() => ReadDelivery(reader)), reader.ReadString()))),
            Kind.Version => new VersionRecord(
                new(reader.Many(() => KeyValuePair.Create(reader.ReadString(), reader.Bytes()))),
                reader.Json<VersionTerms>(),
                reader.ReadBoolean()),
            Kind.Roster => reader.Json<RosterRecord>(),
            Kind.SessionKey => reader.Json<SessionKeyRecord>(),
            _ => throw new InvalidDataException("The log has a record from a newer DispatchHub. Upgrade this hub."),
        };
    }

    private static void Write(BinaryWriter writer, LogRecord record)
    {
        switch (record)
        {
            case EventsRecord events:
                writer.Write((byte)Kind.Events);
                writer.Many(events.Parcels, parcel =>
                {
                    writer.Many(parcel.Deliveries, delivery => WriteDelivery(writer, delivery));
                    writer.Write(parcel.Link);
                });
                break;
            case VersionRecord version:
                writer.Write((byte)Kind.Version);
                writer.Many(version.Files.Contents, file =>
                {
                    writer.Write(file.Key);
                    writer.Bytes(file.Value);
                });
                writer.Json(version.Terms);
                writer.Write(version.FromFolder);
                break;
            case RosterRecord roster:
                writer.Write((byte)Kind.Roster);
                writer.Json(roster);
                break;
            case SessionKeyRecord key:
                writer.Write((byte)Kind.SessionKey);
                writer.Json(key);
                break;
        }
    }

    /// <summary>The reason goes too: bytes that were refused, for their sender's rights say, may read well.</summary>
    private static void WriteDelivery(BinaryWriter writer, Delivery delivery)
    {
        writer.Bytes(delivery.Raw.Span);
        writer.Write(delivery.Event is null);
        if (delivery.Event is null)
            writer.Write(delivery.Reason ?? "");
    }

    private static Delivery ReadDelivery(BinaryReader reader)
    {
        var raw = reader.Bytes();
        return reader.ReadBoolean() ? Delivery.Unreadable(raw, reader.ReadString()) : EventCodec.Read(raw)[0];
    }

    private static void Many<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write7BitEncodedInt(items.Count);
        foreach (var item in items)
            write(item);
    }

    private static List<T> Many<T>(this BinaryReader reader, Func<T> read) =>
        [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => read())];

    private static void Bytes(this BinaryWriter writer, ReadOnlySpan<byte> bytes)
    {
        writer.Write7BitEncodedInt(bytes.Length);
        writer.Write(bytes);
    }

    private static byte[] Bytes(this BinaryReader reader) => reader.ReadBytes(reader.Read7BitEncodedInt());

    private static void Json<T>(this BinaryWriter writer, T value) =>
        writer.Bytes(JsonSerializer.SerializeToUtf8Bytes(value, CredentialFile.Json));

    private static T Json<T>(this BinaryReader reader) => JsonSerializer.Deserialize<T>(reader.Bytes(), CredentialFile.Json)!;
}
