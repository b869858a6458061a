using System.Buffers;
using System.Text;
using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;
using DispatchHub.Server.Replay;
using DispatchHub.Server.Tests.Support;
using static DispatchHub.Server.Tests.Support.SmallLine;

namespace DispatchHub.Server.Tests.Replay;

public sealed class ReplayTests : IDisposable
{
    private readonly SmallLine line = new();

    [Fact]
    public async Task Forty_days_in_any_order_and_with_repeats_give_what_the_server_gives()
    {
        RailEvent[] events =
        [
            .. Enumerable.Range(1, 40).SelectMany(days => LateCrossing(Monday.PlusDays(-days))),
            new CauseGiven(new("desk", 1, At("11:00")), "102", "C", "C", [new("wagon.brake-pressure")]) { Date = Monday.PlusDays(-30) },
            new EventWithdrawn(new("desk", 2, At("11:00")), LateCrossing(Monday.PlusDays(-20))[0].Id),
        ];
        await using var hub = await line.ServeAsync();
        await hub.PostAsync(events);

        // Enough repeats for the scratch file to be written in several rounds.
        var shuffled = Enumerable.Repeat(events, 200).SelectMany(all => all).ToArray();
        new Random(7).Shuffle(shuffled);
        EventsFile.Write(line["events.jsonl"], shuffled);
        await Replay();

        Assert.Equal(await hub.GetAsync("/api/v1/runs.csv"), Result("runs.csv"));
        Assert.Equal(await hub.GetAsync("/api/v1/delays.csv"), Result("delays.csv"));
        Assert.Equal(2, Result("delays.csv").Split('\n').Count(row => row.Contains("wagon.brake-pressure")));
        Assert.Equal(
            ["delays.csv", "rejected.csv", "report.json", "runs.csv"], Directory.GetFiles(line["out"]).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task Unusable_unreadable_and_future_events_are_listed_by_line()
    {
        line.Write("events.jsonl", $"""
            {Json(Timing("9999", "A", TimingKind.Departure, "09:00"))}
            {Json(LateCrossing()[0])}

            not an event
            {Json(Timing("6001", "A", TimingKind.Departure, "08:00", new LocalDate(2150, 1, 1)))}
            """);

        Assert.Contains("Not used: 3", await Replay());

        Assert.Collection(
            Result("rejected.csv").Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..],
            row => Assert.Matches("^1,.*9999", row),
            row => Assert.Matches("^4,.*not an event", row),
            row => Assert.Matches("^5,.*clock fault", row));
        Assert.DoesNotContain("2150", Result("runs.csv"));
    }

    [Fact]
    public async Task An_empty_file_gives_empty_results()
    {
        line.Write("events.jsonl", "");

        await Replay();

        Assert.Single(Result("runs.csv").Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    [Fact]
    public async Task Every_wrong_argument_is_told_at_once_and_nothing_is_written()
    {
        var errors = await Cli.RefusalAsync("replay", "--railway", line["nowhere"], "--events", line["none.jsonl"], "--out", line["out"]);

        Assert.Contains("no such folder", errors);
        Assert.Contains("no such file", errors);
        Assert.False(Path.Exists(line["out"]));
    }

    [Fact]
    public void The_scratch_file_gives_every_kind_of_telemetry_back_unchanged()
    {
        var id = new EventId("ілк", long.MaxValue, At("08:00") + Duration.FromTicks(1));
        RailEvent[] events =
        [
            new CircuitChanged(id, "AB", true),
            new CircuitChanged(id, "AB", false, "102"),
            new CircuitChanged(id, "AB", true) { Date = Monday },
            new SignalChanged(id, "N", Aspect.Yellow),
            new PositionFixed(id, "102", new(49.2, 28.5)),
            new PositionFixed(id, "102", new(-1, 2), 61.5),
        ];
        var codec = new SpoolCodec();
        var output = new ArrayBufferWriter<byte>();

        foreach (var (line, e) in events.Index())
            codec.Write(output, line, e, EventCodec.Write(e));

        var input = output.WrittenSpan;
        foreach (var (line, e) in events.Index())
            Assert.Equal((line, e), codec.Read(ref input));
        Assert.True(input.IsEmpty);
    }

    public void Dispose() => line.Dispose();

    private static string Json(RailEvent e) => Encoding.UTF8.GetString(EventCodec.Write(e));

    private Task<string> Replay() =>
        Cli.OutputAsync("replay", "--railway", line.Railway, "--events", line["events.jsonl"], "--out", line["out"]);

    private string Result(string name) => File.ReadAllText(line[$"out/{name}"]);
}
