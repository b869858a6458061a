using System.Buffers;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Text;
using NodaTime.Text;
using static DispatchHub.Formats.Events.Field;
using Pairs = (DispatchHub.Formats.Events.Field Field, object? Value)[];

namespace DispatchHub.Formats.Events;

/// <summary>The inverse of <see cref="EventTypes"/>. Fields with no value are left out.</summary>
internal static class EventWriter
{
    // Ukrainian stays legible in an events file. The JSON is data, and is never pasted into a page.
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static byte[] Write(RailEvent e, DateTimeZone? zone)
    {
        var (type, own) = Describe(e);
        var (loss, entry) = (e as LossEntry, e as Entry);
        Pairs all =
        [
            .. IdOf(e.Id), (Field.Type, type), (Train, (e as RunEntry)?.Train), (From, loss?.From), (To, loss?.To), .. own,
            (Visit, loss?.Visit), (Staff, loss?.Staff), (Date, e.Date?.Iso()), (Author, entry?.Author), (Note, entry?.Note),
        ];

        var buffer = new ArrayBufferWriter<byte>(512);
        using (var json = new Utf8JsonWriter(buffer, Options))
            WriteValue(json, all, zone);
        return buffer.WrittenSpan.ToArray();
    }

    private static (string Type, Pairs Own) Describe(RailEvent any) => any switch
    {
        CircuitChanged e => ("circuit", [(Id, e.Circuit), (State, Words.Occupied[e.Occupied]), (Train, e.Train)]),
        SignalChanged e => ("signal", [(Id, e.Signal), (Field.Aspect, Words.Aspects[e.Aspect])]),
        TrainDescribed e => ("describe", [(Train, e.Train), (Circuit, e.Circuit)]),
        PositionFixed e => ("position", [(Train, e.Train), (Lat, e.Location.Lat), (Lon, e.Location.Lon), (SpeedKmh, e.SpeedKmh)]),
        TimeReported e =>
            ("timing", [(Train, e.Train), (Station, e.Station), (Kind, Words.Kinds[e.Kind]), (Track, e.Track), (Visit, e.Visit)]),
        RunCancelled e => ("cancel", [(From, e.From), (To, e.To), (FromVisit, e.FromVisit), (ToVisit, e.ToVisit)]),
        TimeCorrected e => ("correct", [(Station, e.Station), (Kind, Words.Kinds[e.Kind]), (At, e.At), (Visit, e.Visit)]),
        MovementNamed e => ("name", [(Circuit, e.Circuit), (At, e.At)]),
        TrainRenumbered e => ("renumber", [(Station, e.Station), (As, e.As)]),
        ExtraAdded e => ("extra", [(Category, e.Category.Id), (Stops, e.Stops.Select(StopOf))]),
        PathTaken e => ("repath", [(Field.Path, e.Path)]),
        TrainsJoined e => ("join", [(With, e.With), (Station, e.Station)]),
        TrainsSplit e => ("split", [(With, e.With), (Station, e.Station)]),
        CauseGiven e => ("cause", SharesOf(e.Shares)),
        RulingMade e => ("ruling", SharesOf(e.Shares)),
        LossDisputed e => ("dispute", [(Department, e.Department)]),
        DetectorStopped e => ("detector", [(Station, e.Station), (Id, e.Detector), (Found, Words.Findings[e.Found])]),
        FaultReported e => ("fault",
            [(Id, e.Key), (Asset, e.Asset), (State, Words.Raised[e.Raised]), (Cause, e.Cause), (OnBatteries, e.OnBatteries ? true : null)]),
        WindowGranted e => ("window",
            [(Id, e.Key), (From, e.From), (To, e.To), .. SpanOf(e.Span), (Customer, e.Customer), (OverrunCause, e.OverrunCause)]),
        SpeedRestricted e => ("restriction",
            [(Id, e.Key), (Line, e.Line), (FromKm, e.FromKm), (ToKm, e.ToKm), (SpeedKmh, e.SpeedKmh), .. SpanOf(e.Span)]),
        EventWithdrawn e => ("withdraw", [(Event, IdOf(e.Event))]),
        AlertAcknowledged e => ("acknowledge", [(Alert, e.Alert)]),
        _ => throw new ArgumentException($"{any.GetType().Name} has no JSON form.", nameof(any)),
    };

    private static Pairs IdOf(EventId id) => [(Device, id.Device), (Seq, id.Seq), (Time, id.Time)];

    private static Pairs StopOf(ExtraStop stop) => [(Station, stop.Station), (Arrival, stop.Arrival), (Departure, stop.Departure)];

    private static Pairs SpanOf(Interval span) =>
        [(Start, span.HasStart ? span.Start : null), (End, span.HasEnd ? span.End : IsoTime.Latest)];

    private static Pairs SharesOf(IReadOnlyList<CauseShare> shares) => shares is [{ Minutes: null } whole]
        ? [(Cause, whole.Cause)]
        : [(Shares, shares.Select<CauseShare, Pairs>(share => [(Cause, share.Cause), (Minutes, share.Minutes)]))];

    private static void WriteValue(Utf8JsonWriter json, object value, DateTimeZone? zone)
    {
        switch (value)
        {
            case Pairs pairs:
                json.WriteStartObject();
                foreach (var (field, inner) in pairs)
                {
                    if (inner is null)
                        continue;
                    json.WritePropertyName(field.Name());
                    WriteValue(json, inner, zone);
                }

                json.WriteEndObject();
                break;
            case IEnumerable<Pairs> items:
                json.WriteStartArray();
                foreach (var item in items)
                    WriteValue(json, item, zone);
                json.WriteEndArray();
                break;
            case Instant time:
                json.WriteStringValue(Format(time, zone));
                break;
            case int or long:
                json.WriteNumberValue(Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            default:
                json.WriteStringValue(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }

    /// <summary>ISO 8601 has no offsets with seconds, which zones had before standard time.</summary>
    private static string Format(Instant time, DateTimeZone? zone) =>
        IsoTime.IsPlausible(time) && zone?.GetUtcOffset(time) is { } offset && offset.Seconds % 60 == 0
            ? OffsetDateTimePattern.Rfc3339.Format(time.WithOffset(offset))
            : InstantPattern.ExtendedIso.Format(time);
}
