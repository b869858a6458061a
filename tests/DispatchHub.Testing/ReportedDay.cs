using System.Text;
using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Folders;
using NodaTime.Text;

namespace DispatchHub.Testing;

/// <summary>
/// A day small enough to count by hand, for the tests of reports. Train 101 stands 14 minutes at B with a brake fault, 6001 loses
/// 5 on the branch for no known reason, and 2001 loses 5 and ends after 17:00, in the next reporting day. 103 and 102 are on time.
/// </summary>
//  A ──10 km── B ──20 km── C ──12 km── D      main: A to C; branch: C to D
internal static class ReportedDay
{
    public const string Formula = "=1+1";
    public const string Markup = "<b>x</b>";

    public static readonly LocalDate Date = new(2026, 5, 4);

    public static RailwayFiles Files { get; } = new(new Dictionary<string, string>
    {
        ["railway.json"] = """{"name": "Їжакевичі – Ґрунь", "timeZone": "Europe/Kyiv"}""",
        ["stations.csv"] = $"""
            code,name,line,km,main_tracks,lat,lon
            A,Їжакевичі,main,0,2,49.0,28.0
            B,{Markup},main,10,2,49.09,28.0
            C,Ґрунь,main,30,2,49.27,28.0
            C,Ґрунь,branch,0,1,49.27,28.0
            D,Дубки,branch,12,1,49.27,28.16
            """,
        ["timetable.csv"] = """
            train,category,station,arrival,departure,days
            103,passenger,A,,06:00,
            103,passenger,B,06:10,06:10,
            103,passenger,C,06:30,,
            101,passenger,A,,10:00,
            101,passenger,B,10:10,10:12,
            101,passenger,C,10:30,,
            102,passenger,C,,11:00,
            102,passenger,B,11:18,11:20,
            102,passenger,A,11:30,,
            6001,suburban,C,,12:00,
            6001,suburban,D,12:15,,
            2001,freight,A,,16:30,
            2001,freight,B,16:45,16:45,
            2001,freight,C,17:20,,
            """,
    }.Select(file => KeyValuePair.Create(file.Key, Encoding.UTF8.GetBytes(file.Value))));

    public static Railway Railway { get; } = RailwayFolder.Load(Files);

    public static Instant At(string clock, LocalDate? date = null) =>
        (date ?? Date).At(LocalTimePattern.ExtendedIso.Parse(clock.Length == 5 ? $"{clock}:00" : clock).Value)
            .InZoneStrictly(Railway.Zone).ToInstant();

    public static IReadOnlyList<RailEvent> Events(LocalDate? date = null) =>
    [
        .. Ran("103", date, "A - 06:00", "B 06:10 06:10", "C 06:30 -"),
        .. Ran("101", date, "A - 10:00", "B 10:10 10:26", "C 10:44 -"),
        .. Ran("102", date, "C - 11:00", "B 11:18 11:20", "A 11:30 -"),
        .. Ran("6001", date, "C - 12:00", "D 12:20:59.75 -"),
        .. Ran("2001", date, "A - 16:30", "B 16:45 16:45", "C 17:25 -"),
        new CauseGiven(new("desk", 1, At("10:30", date)), "101", "B", "B", [new("wagon.brake-pressure")])
        {
            Date = date ?? Date,
            Note = Formula,
        },
    ];

    /// <summary>The commission moves the minutes of train 101 from wagons to track, on the next morning.</summary>
    public static RulingMade Ruling { get; } =
        new(new("commission", 1, At("09:00", Date.PlusDays(1))), "101", "B", "B", [new("track.work-site")])
        {
            Date = Date,
            Author = "Koval",
        };

    /// <summary>Each call is its station, arrival and departure, with a dash for none.</summary>
    public static IEnumerable<RailEvent> Ran(string train, LocalDate? date, params string[] calls) =>
        from call in calls.Select(text => text.Split(' ')).Index()
        from side in new[] { TimingKind.Arrival, TimingKind.Departure }
        let clock = call.Item[(int)side + 1]
        where clock != "-"
        let id = new EventId($"post-{train}", (2 * call.Index) + (int)side, At(clock, date))
        select new TimeReported(id, train, call.Item[0], side) { Date = date ?? Date };

    /// <summary>Those of the day, and of the two before it and after it.</summary>
    public static IReadOnlyList<DayAccount> Accounts(IEnumerable<RailEvent> events) =>
    [
        .. new DateInterval(Date.PlusDays(-2), Date.PlusDays(2)).Select(date =>
        {
            var day = new ServiceDay(RailwayHistory.Of(Railway), date);
            events.ToList().ForEach(day.Add);
            return day.Reckon();
        }),
    ];
}
