using System.Globalization;
using DispatchHub.Core.Accounts;
using DispatchHub.Core.Punctuality;

namespace DispatchHub.Core.Tests.Stories;

/// <summary>
/// A day on a small line, told as a dispatcher would tell it. A call is "B 10:10" or "B 10:10 10:12", with "B/2" for a track.
/// Whatever a story asks of the day, it also checks that order and repeats change nothing.
/// </summary>
internal sealed class Story(string[] stations, int mainTracks)
{
    public static readonly LocalDate Date = new(2026, 5, 4);
    public static readonly DateTimeZone Kyiv = DateTimeZoneProviders.Tzdb["Europe/Kyiv"];

    private readonly List<TrainPath> timetable = [];
    private DayAccount? account;

    public string[] Stations => stations;

    public List<RailEvent> Events { get; } = [];

    public RailwaySettings Settings { get; set; } = new("Test", Kyiv);

    public Railway Railway => Sketch.Of(stations, mainTracks, timetable, Settings);

    public DayAccount Account => account ??= AnyOrder.Reckon(RailwayHistory.Of(Railway), Date, Events);

    public PunctualitySheet Sheet => PunctualitySheet.Of([Account]);

    public static Story SingleTrack(params string[] stations) => new(stations, 1);

    public static Story DoubleTrack(params string[] stations) => new(stations, 2);

    public static Duration Clock(string time) =>
        Duration.FromSeconds(time.Split(':')
            .Select((part, i) => int.Parse(part, CultureInfo.InvariantCulture) * Math.Pow(60, 2 - i)).Sum());

    public static Instant At(string time) => Date.AtStartOfDayInZone(Kyiv).ToInstant() + Clock(time);

    public static Interval Between(string start, string end) => new(At(start), At(end));

    /// <summary>One time is a departure at the first call, an arrival at the last, and a pass between.</summary>
    public static IEnumerable<(string Station, string Track, string? Arrival, string? Departure)> Calls(string[] calls) =>
        calls.Select((call, i) =>
        {
            var (words, place) = (call.Split(' '), call.Split(' ', '/'));
            var both = words.Length == 3;
            return (place[0], place.Length > words.Length
                ? place[1]
                : "1", both || i > 0 ? words[1] : null, both || i < calls.Length - 1 ? words[^1] : null);
        });

    /// <summary>Numbers from 6000 are suburban, from 2000 freight, and lower ones passenger.</summary>
    public Story Plan(string train, params string[] calls) =>
        Plan(train, train.Length < 4 ? Category.Passenger : train[0] == '6' ? Category.Suburban : Category.Freight, calls);

    public Story Plan(string train, Category category, params string[] calls)
    {
        static Duration? Time(string? time) => time is null ? null : Clock(time);
        timetable.Add(new(train, category, RunningDays.Daily,
            [.. Calls(calls).Select(call => new PathStop(call.Station, Time(call.Arrival), Time(call.Departure)))]));
        return this;
    }

    /// <summary>The stations report these times. A question mark is a time that nobody reported.</summary>
    public Story Ran(string train, params string[] calls)
    {
        foreach (var (station, track, arrival, departure) in Calls(calls))
        {
            foreach (var (time, kind) in new[] { (arrival, TimingKind.Arrival), (departure, TimingKind.Departure) }.Where(side =>
                side.Item1 is not (null or "?")))
                Then(time!, id => new TimeReported(id, train, station, kind) { Track = track });
        }

        return this;
    }

    public Story Note(string train, string at, string cause, string time = "12:00") =>
        Then(time, id => new CauseGiven(id, train, at, at, [new(cause)]));

    public Story Fault(string asset, string cause, string raised, string cleared) =>
        Then(raised, id => new FaultReported(id, asset, asset, Raised: true, cause))
            .Then(cleared, id => new FaultReported(id, asset, asset, Raised: false, null));

    public Story Window(string from, string to, string start, string end, string entered = "06:00") =>
        Then(entered, id => new WindowGranted(id, "W1", from, to, Between(start, end), "track"));

    public Story Then(string time, Func<EventId, RailEvent> happens) => Then(At(time), happens);

    public Story Then(Instant time, Func<EventId, RailEvent> happens)
    {
        Events.Add(happens(new("field", Events.Count == 0 ? 1 : Events.Max(e => e.Id.Seq) + 1, time)));
        account = null;
        return this;
    }

    public Story Losing(Predicate<RailEvent> lost)
    {
        Assert.NotEqual(0, Events.RemoveAll(lost));
        account = null;
        return this;
    }

    public Run RunOf(string train) => Account.Runs.Single(run => run.Id.Train == train);

    public IReadOnlyList<Loss> LossesOf(string train) => RunOf(train).Losses;

    /// <summary>Each loss as its minutes and its cause.</summary>
    public IEnumerable<(int, string)> ChargesOf(string train) => LossesOf(train).Select(loss => (loss.Minutes, loss.Cause.Id));

    /// <summary>The actual times, in the words of a story.</summary>
    public string TimesOf(string train) => string.Join(", ", RunOf(train).Calls.Select(call =>
    {
        static string Text(Instant? time) => time?.InZone(Kyiv).ToString("HH:mm", CultureInfo.InvariantCulture) ?? "?";
        var times = new[] { (call.PlannedArrival, call.Arrival), (call.PlannedDeparture, call.Departure) }.Where(side =>
            side.Item1 is not null);
        return $"{call.Station} {string.Join(' ', times.Select(side => side.Item2?.At).Distinct().Select(Text))}";
    }));
}
