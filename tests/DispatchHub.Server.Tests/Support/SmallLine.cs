using DispatchHub.Core.Events;
using DispatchHub.Formats.Text;
using Microsoft.Extensions.Time.Testing;

namespace DispatchHub.Server.Tests.Support;

/// <summary>A railway folder, with the clock at noon on Monday 4 May 2026.</summary>
/// <remarks>
/// <code>
/// A ═══════ B ═══════ C     single track; 6001 ► waits at B to cross ◄ 102; freight 2001 and 2003 ► follow
/// </code>
/// </remarks>
internal sealed class SmallLine : IDisposable
{
    public const string Timetable = """
        train,category,station,arrival,departure,days
        6001,suburban,A,,08:00,
        6001,suburban,B,08:12,08:20,
        6001,suburban,C,08:33,,
        102,fast,C,,08:05,
        102,fast,B,08:16,08:16,
        102,fast,A,08:26,,
        2001,freight,A,,14:00,
        2001,freight,B,14:20,14:20,
        2001,freight,C,14:40,,
        2003,freight,A,,15:00,
        2003,freight,B,15:20,15:20,
        2003,freight,C,15:40,,
        """;

    public static readonly LocalDate Monday = new(2026, 5, 4);

    private readonly ScratchFolder scratch = new();

    public SmallLine()
    {
        scratch.Write("railway/railway.json", """{"name": "Small line", "timeZone": "Europe/Kyiv"}""");
        scratch.Write(
            "railway/stations.csv", "code,name,line,km,main_tracks\nA,Абрикосова,main,0,1\nB,Березова,main,12,1\nC,Вишнева,main,25,1\n");
        scratch.Write("railway/circuits.csv", "id,line,from_km,to_km,station,track,next\nAB,main,0.7,11.3,,,\n");
        scratch.Write("railway/timetable.csv", Timetable);
    }

    public string Railway => scratch["railway"];

    public FakeTimeProvider Clock { get; } = new(At("12:00").ToDateTimeOffset());

    public string this[string relativePath] => scratch[relativePath];

    public static Instant At(string time, LocalDate? date = null) =>
        ((date ?? Monday).AtMidnight().InZoneStrictly(DateTimeZoneProviders.Tzdb["Europe/Kyiv"]) + Written.Clock(time)!.Value).ToInstant();

    public static TimeReported Timing(string train, string station, TimingKind kind, string time, LocalDate? date = null) =>
        new(new EventId($"post-{station}", int.Parse(train, provider: null), At(time, date)), train, station, kind);

    /// <summary>102 leaves C nine minutes late, and 6001 waits six for it at B.</summary>
    public static RailEvent[] LateCrossing(LocalDate? date = null) =>
    [
        Timing("6001", "A", TimingKind.Departure, "08:00", date),
        Timing("6001", "B", TimingKind.Arrival, "08:12", date),
        Timing("102", "C", TimingKind.Departure, "08:14", date),
        Timing("102", "B", TimingKind.Pass, "08:25", date),
        Timing("6001", "B", TimingKind.Departure, "08:26", date),
        Timing("102", "A", TimingKind.Arrival, "08:35", date),
        Timing("6001", "C", TimingKind.Arrival, "08:39", date),
    ];

    public Task<TestHub> ServeAsync() => TestHub.StartAsync(Railway, Clock);

    public string Write(string relativePath, string text) => scratch.Write(relativePath, text);

    public void Dispose() => scratch.Dispose();
}
