using System.Text;
using System.Text.Json.Nodes;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;
using DispatchHub.Server.Tests.Support;
using DispatchHub.Storage.Journals;
using Microsoft.Extensions.DependencyInjection;

namespace DispatchHub.Server.Tests.Field;

/// <summary>A railway on which 2001 runs from A at 10:00 to B at 10:10, and 7 on another line.</summary>
internal sealed class FieldScene : IDisposable
{
    public static readonly Instant Ten = Instant.FromUtc(2026, 5, 4, 7, 0);

    public FieldScene()
    {
        Folder.Write("railway/railway.json", """{ "name": "Field", "timeZone": "Europe/Kyiv" }""");
        Folder.Write("railway/stations.csv", "code,name,line,km,main_tracks\nA,A,main,0,1\nB,B,main,10,1\nX,X,far,0,1\nY,Y,far,10,1\n");
        Folder.Write("railway/timetable.csv", """
            train,category,station,arrival,departure
            2001,freight,A,,10:00
            2001,freight,B,10:10,
            7,fast,X,,10:00
            7,fast,Y,10:10,
            """);
    }

    public ScratchFolder Folder { get; } = new();

    public string Railway => Folder["railway"];

    public static TimeReported Departure(int minutesLate) =>
        new(new("S1", 1, Ten + Duration.FromMinutes(minutesLate)), "2001", "A", TimingKind.Departure);

    public static string Json(RailEvent e) => Encoding.UTF8.GetString(EventCodec.Write(e));

    public static List<RailEvent> JournalOf(TestHub hub) =>
        [.. hub.Services.GetRequiredService<IJournalReader>().ReadAfter(0, 1_000_000).Select(stored => stored.Event)];

    /// <summary>A row of <c>/api/v1/devices</c>; empty if there is none.</summary>
    /// <param name="kind"><c>link</c> or <c>device</c>.</param>
    public static async Task<JsonNode> HealthAsync(HubClient hub, string kind, string name) =>
        (await hub.GetJsonAsync("/api/v1/devices"))[$"{kind}s"]!.AsArray().FirstOrDefault(row => (string?)row![kind] == name)
            ?? new JsonObject();

    public static Task LinkIsAsync(HubClient hub, string link, bool up) => Eventually.True(
        async () =>
            await HealthAsync(hub, "link", link) is var health && (bool?)health["up"] == up && (up || health["problem"] is not null));

    public string[] Config(string json) => ["--config", Folder.Write("links.json", json)];

    public void Dispose() => Folder.Dispose();
}
