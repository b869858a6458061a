using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Text;

namespace DispatchHub.Formats.Events;

/// <summary>Events to and from JSON. Reading never throws: what cannot be read comes back with the reason.</summary>
internal static class EventCodec
{
    /// <summary>Past this many, the rest of a payload is kept as one piece, so that noise cannot multiply in memory.</summary>
    private const int MostUnreadablePieces = 10_000;

    private const int UsualEventBytes = 110;

    /// <summary>Reads an event, an array of them, or one to a line. The deliveries do not refer to <paramref name="payload"/>.</summary>
    public static IReadOnlyList<Delivery> Read(ReadOnlyMemory<byte> payload) => ReadInPlace(payload.ToArray());

    /// <summary>The deliveries are slices of <paramref name="payload"/>, which must therefore never change.</summary>
    public static IReadOnlyList<Delivery> ReadInPlace(ReadOnlyMemory<byte> payload)
    {
        var deliveries = new List<Delivery>(1 + (payload.Length / UsualEventBytes));
        var scanner = new EventScanner(payload);
        for (var unreadable = 0; scanner.Next(out _, out var delivery);)
        {
            deliveries.Add(delivery);
            if (delivery.Event is null && ++unreadable == MostUnreadablePieces && !scanner.Rest.IsEmpty)
                return [.. deliveries, Delivery.Unreadable(scanner.Rest.ToArray(), $"It follows {unreadable} pieces that are not events.")];
        }

        return deliveries.Count > 0 || payload.Span.Contains((byte)'[')
            ? deliveries
            : [Delivery.Unreadable(payload.ToArray(), "The message is empty. Send an event, or an array of them.")];
    }

    /// <summary>For the <see cref="Delivery.Raw"/> of an event that was read before: it is not searched, checked or copied again.</summary>
    public static RailEvent? Reread(ReadOnlySpan<byte> raw)
    {
        try
        {
            var fields = new JsonFields(raw);
            return EventTypes.Read(ref fields);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>One line of UTF-8, with no line end. Times are in UTC unless a zone is given.</summary>
    public static byte[] Write(RailEvent e, DateTimeZone? zone = null) => EventWriter.Write(e, zone);

    /// <summary>An event made in code, held to the same rules as one from the wire: it may come back unreadable.</summary>
    public static Delivery Deliver(RailEvent e, DateTimeZone? zone = null) => Read(Write(e, zone))[0];

    /// <summary>
    /// Reads the object with which <paramref name="text"/> begins; throws <see cref="JsonException"/> if it has no sound end.
    /// </summary>
    internal static Delivery ReadObject(ReadOnlyMemory<byte> text, bool allowCodePages, out int length)
    {
        var fields = new JsonFields(text.Span);
        var json = fields.Json;
        length = json.Length;
        if (!Utf8.IsValid(json))
        {
            return allowCodePages && Encodings.Legacy(json) is { } page
                ? ReadObject(Encoding.UTF8.GetBytes(page.GetString(json)), allowCodePages: false, out _)
                : Delivery.Unreadable(json.ToArray(), "The text is not UTF-8. Send or save it as UTF-8.");
        }

        if (JsonFile.HasLoneSurrogate(json))
            return Delivery.Unreadable(json.ToArray(), JsonFile.LoneSurrogate);

        var e = EventTypes.Read(ref fields);
        return new Delivery(json.ContainsAny((byte)'\r', (byte)'\n') ? OnOneLine(json) : text[..length], e, fields.Faults);
    }

    /// <summary>In sound JSON a line end is never inside a string, so it can go, with the indent after it.</summary>
    private static byte[] OnOneLine(ReadOnlySpan<byte> json)
    {
        List<byte> joined = new(json.Length);
        foreach (var line in json.SplitAny("\r\n"u8))
            joined.AddRange(json[line].Trim(" \t"u8));
        return [.. joined];
    }
}
