using DispatchHub.Core.Events;
using DispatchHub.Server.Display;
using DispatchHub.Server.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Time.Testing;

namespace DispatchHub.Server.Tests.Display;

/// <summary>
/// A hub on a small railway, with its clock at 10:30 on 4 May 2026, and no forecast unless a test brings one.
/// <code>
///   A ───── B ───── C    main      2001 ► A 10:00, B 10:10-10:12, C 10:22     ◄ 6002 C 10:40, B 10:50, A 11:00
///            ╲
///             D          branch    6101 ► A 09:00, B 09:10, D 09:20
/// </code>
/// </summary>
internal sealed class ShortLine : IAsyncDisposable
{
    public static readonly LocalDate Today = new(2026, 5, 4);

    private readonly ScratchFolder folder = new();
    private long seq;

    public FakeTimeProvider Clock { get; } = new(At("10:30").ToDateTimeOffset());

    public TestHub Hub { get; private set; } = null!;

    public static Instant At(string clock, LocalDate? date = null) =>
        (date ?? Today).At(LocalTime.FromTimeOnly(TimeOnly.ParseExact(clock, "HH:mm", null))).WithOffset(Offset.FromHours(3)).ToInstant();

    /// <param name="nameOfB">As a cell of a CSV file.</param>
    public static async Task<ShortLine> StartAsync(Action<IServiceCollection>? services = null, string nameOfB = "Berizky")
    {
        var line = new ShortLine();
        line.folder.Write("railway.json", """{"name": "Short line", "timeZone": "Europe/Kyiv"}""");
        line.folder.Write("stations.csv", $"""
            code,name,line,km,main_tracks
            A,Ash,main,0,1
            B,{nameOfB},main,10,1
            C,Cedar,main,20,1
            B,{nameOfB},branch,0,1
            D,Dubky,branch,8,1
            """);
        line.folder.Write("timetable.csv", """
            train,category,station,arrival,departure
            2001,freight,A,,10:00
            2001,freight,B,10:10,10:12
            2001,freight,C,10:22,
            6002,suburban,C,,10:40
            6002,suburban,B,10:50,10:50
            6002,suburban,A,11:00,
            6101,suburban,A,,09:00
            6101,suburban,B,09:10,09:10
            6101,suburban,D,09:20,
            """);
        line.folder.Write("circuits.csv", """
            id,line,from_km,to_km,station,track,next
            AB,main,0.5,9.5,,,B1 B2
            B1,main,9.5,10.5,B,1,BC
            B2,main,9.5,10.5,B,2,BC
            BC,main,10.5,19.5,,,
            """);
        line.folder.Write("signals.csv", "id,from_circuit,to_circuit\nN1,B1,BC");
        line.Hub = await TestHub.StartAsync(line.folder.Root, builder =>
        {
            builder.Services.AddSingleton<TimeProvider>(line.Clock);
            builder.Services.RemoveAll<IOutlookSource>();
            services?.Invoke(builder.Services);
        });
        return line;
    }

    public EventId IdAt(string clock, LocalDate? date = null) => new("post", Interlocked.Increment(ref seq), At(clock, date));

    public Task Departs(string train, string station, string clock, LocalDate? date = null) =>
        Hub.PostAsync(new TimeReported(IdAt(clock, date), train, station, TimingKind.Departure));

    public Task Arrives(string train, string station, string clock, LocalDate? date = null) =>
        Hub.PostAsync(new TimeReported(IdAt(clock, date), train, station, TimingKind.Arrival));

    public async ValueTask DisposeAsync()
    {
        await Hub.DisposeAsync();
        folder.Dispose();
    }
}
