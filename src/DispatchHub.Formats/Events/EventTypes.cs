using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using static DispatchHub.Formats.Events.Field;

namespace DispatchHub.Formats.Events;

/// <summary>What each <c>type</c> of event is made of.</summary>
internal static class EventTypes
{
    private const int MostVisits = 1000;
    private const int MostMinutes = Limits.RunDays * NodaConstants.MinutesPerDay;
    private const double MostKmh = 1000;

    private static readonly Words<Reader> Readers = new(
        ("circuit", (ref f, id) => new CircuitChanged(id, f.Name(Id), f.Word(State, Words.Occupied), f.OptionalName(Train))),
        ("signal", (ref f, id) => new SignalChanged(id, f.Name(Id), f.Word(Field.Aspect, Words.Aspects))),
        ("describe", (ref f, id) => new TrainDescribed(id, f.Name(Train), f.Name(Field.Circuit))),
        ("position", (ref f, id) => new PositionFixed(
            id, f.Name(Train), new GeoPoint(f.Number(Lat, -90, 90), f.Number(Lon, -180, 180)), f.Has(SpeedKmh) ? Speed(ref f) : null)),
        ("timing", (ref f, id) => new TimeReported(id, f.Name(Train), f.Name(Field.Station), f.Word(Kind, Words.Kinds))
        {
            Track = f.OptionalName(Track),
            Visit = f.OptionalWhole(Visit, 1, MostVisits),
        }),
        ("cancel", (ref f, id) => new RunCancelled(id, f.Name(Train), f.OptionalName(From), f.OptionalName(To))
        {
            FromVisit = f.OptionalWhole(FromVisit, 1, MostVisits),
            ToVisit = f.OptionalWhole(ToVisit, 1, MostVisits),
        }),
        ("correct", (ref f, id) => new TimeCorrected(id, f.Name(Train), f.Name(Field.Station), f.Word(Kind, Words.Kinds), f.Time(At))
        {
            Visit = f.OptionalWhole(Visit, 1, MostVisits),
        }),
        ("name", (ref f, id) => new MovementNamed(id, f.Name(Train), f.Name(Field.Circuit), f.Time(At))),
        ("renumber", (ref f, id) => new TrainRenumbered(id, f.Name(Train), f.Name(Field.Station), f.Name(As))),
        ("extra", (ref f, id) => new ExtraAdded(id, f.Name(Train), f.Word(Field.Category, Words.Categories), StopsOf(ref f))),
        ("repath", (ref f, id) => new PathTaken(id, f.Name(Train), f.Name(Field.Path))),
        ("join", (ref f, id) => new TrainsJoined(id, f.Name(Train), f.Name(With), f.Name(Field.Station))),
        ("split", (ref f, id) => new TrainsSplit(id, f.Name(Train), f.Name(With), f.Name(Field.Station))),
        ("cause", (ref f, id) => new CauseGiven(id, f.Name(Train), f.OptionalName(From), f.Name(To), SharesOf(ref f))),
        ("ruling", (ref f, id) => new RulingMade(id, f.Name(Train), f.OptionalName(From), f.Name(To), SharesOf(ref f))),
        ("dispute", (ref f, id) => new LossDisputed(id, f.Name(Train), f.OptionalName(From), f.Name(To), f.OptionalName(Field.Department))),
        ("detector", (ref f, id) => new DetectorStopped(
            id, f.Name(Train), f.Name(Field.Station), f.Name(Id), f.Word(Found, Words.Findings))),
        ("fault", (ref f, id) => new FaultReported(id, f.Name(Id), f.Name(Asset), f.Word(State, Words.Raised), f.OptionalName(Field.Cause))
        {
            OnBatteries = f.Flag(OnBatteries),
        }),
        ("window", (ref f, id) => new WindowGranted(id, f.Name(Id), f.Name(From), f.Name(To), SpanOf(ref f), f.Name(Customer))
        {
            OverrunCause = f.OptionalName(OverrunCause),
        }),
        ("restriction", (ref f, id) => new SpeedRestricted(
            id, f.Name(Id), f.Name(Field.Line), Km(ref f, FromKm), Km(ref f, ToKm), Speed(ref f), SpanOf(ref f))),
        ("withdraw", (ref f, id) => new EventWithdrawn(id, f.Object(Event, IdOf))),
        ("acknowledge", (ref f, id) => new AlertAcknowledged(id, f.Name(Alert))));

    private delegate RailEvent Reader(ref JsonFields fields, EventId id);

    /// <summary>Null if the fields have faults.</summary>
    public static RailEvent? Read(ref JsonFields f)
    {
        var id = IdOf(ref f);
        var e = f.Word(Field.Type, Readers)?.Invoke(ref f, id);
        if (e is LossEntry loss)
            e = loss with { Visit = f.OptionalWhole(Visit, 1, MostVisits), Staff = f.OptionalName(Staff) };
        if (e is Entry entry)
            e = entry with { Author = f.OptionalName(Author), Note = f.OptionalText(Note) };
        if (e is not null && f.OptionalDate(Date) is { } date)
            e = e with { Date = date };
        return f.Faults is null ? e : null;
    }

    private static EventId IdOf(ref JsonFields f) => new(f.Name(Device), f.Whole(Seq, 0, long.MaxValue), f.Time(Time));

    private static double Speed(ref JsonFields f) => f.Number(SpeedKmh, 0, MostKmh);

    private static double Km(ref JsonFields f, Field field) => f.Number(field, -Limits.Km, Limits.Km);

    private static Interval SpanOf(ref JsonFields f)
    {
        var (start, end) = (f.Time(Start), f.Time(End, openEnded: true));
        if (end < start && f.Faults is null)
            f.Fault(End, "is before \"start\". Check the dates.");
        return new Interval(start, Instant.Max(start, end));
    }

    private static List<CauseShare> SharesOf(ref JsonFields f)
    {
        var shares = f.Has(Shares) ? f.List(Shares, ShareOf) : [];
        return shares.Count > 0 ? shares : [new CauseShare(f.Name(Field.Cause))];
    }

    private static CauseShare ShareOf(ref JsonFields f) => new(f.Name(Field.Cause), f.OptionalWhole(Minutes, 0, MostMinutes));

    private static List<ExtraStop> StopsOf(ref JsonFields f)
    {
        var stops =
            f.List(Stops, (ref stop) => new ExtraStop(stop.Name(Field.Station), stop.OptionalTime(Arrival), stop.OptionalTime(Departure)));
        if (f.Faults is not null)
            return stops;

        var times = stops.SelectMany(stop => new[] { stop.Arrival, stop.Departure }).OfType<Instant>().ToList();
        if (stops is not [var first, .., var last] || Array.Exists([first, last], end => (end.Arrival ?? end.Departure) is null))
            f.Fault(Stops, "needs two stations or more, with a time at the first and at the last.");
        else if (!times.SequenceEqual(times.Order()))
            f.Fault(Stops, "has a time before the one that it follows. List the stops in running order.");
        else if (times[^1] - times[0] > Duration.FromDays(Limits.RunDays))
            f.Fault(Stops, $"spans over {Limits.RunDays} days. Check the dates.");
        return stops;
    }
}
