using DispatchHub.Core.Events;
using DispatchHub.Formats.Events;
using DispatchHub.Formats.Imports;
using DispatchHub.Formats.Imports.Digitraffic;
using DispatchHub.Formats.Tests.Network;

namespace DispatchHub.Formats.Tests.Importing;

public sealed class DigitrafficTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly ImportLog log = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Each row is "station planned [actual [cause]]", or has "x" for its actual time if it is cancelled.</summary>
    internal static string Train(string date, params string[] rows)
    {
        var json = string.Join(',', rows.Select((text, at) => Row(text.Split(' '), at % 2 == 0 ? "DEPARTURE" : "ARRIVAL")));
        return $$"""{"trainNumber":27,"departureDate":"{{date}}","trainCategory":"Long-distance","timeTableRows":[{{json}}]}""";

        string Row(string[] row, string type)
        {
            var actual = row is [_, _, "x"] ? ",\"cancelled\":true" : row.Length > 2 ? $",\"actualTime\":\"{date}T{row[2]}Z\"" : "";
            var causes = row.Length > 3 ? $$""","causes":[{"detailedCategoryCode":"{{row[3]}}"}]""" : "";
            return $$"""{"stationShortCode":"{{row[0]}}","type":"{{type}}","scheduledTime":"{{date}}T{{row[1]}}Z"{{actual}}{{causes}}}""";
        }
    }

    [Theory]
    [InlineData("live-trains-2025-02-17.json.gz", "stations-2024.json", 639, 494, 6652)]
    [InlineData("trains-2016-04-23.json", "stations-2016.json", 19, 73, 485)]
    [InlineData("trains-2019-01-17.json.gz", null, 29, 33, 70)]
    [InlineData("train-1-2020-07-15.json", "stations-2016.json", 1, 68, 126)]
    [InlineData("train-23-2024-01-18.json", null, 1, 118, 211)]
    [InlineData("train-27-2020-jan-feb.json.gz", "stations-2024.json", 60, 102, 11856)]
    public void Real_records_give_every_run_station_and_time(string trains, string? stations, int runs, int stationCount, int times)
    {
        var imported = new DigitrafficImport(log)
            .Read([.. new[] { stations, trains }.OfType<string>().Select(name => Needs.Shared($"data/digitraffic/{name}"))]);

        Assert.Equal(runs, imported.Railway.Timetable.Sum(path => path.Days.Dates.Count));
        Assert.Equal((stationCount, times), (imported.Railway.Stations.Count, imported.Events!.OfType<TimeReported>().Count()));
        Assert.All(imported.Events!.OfType<CauseGiven>(), given => Assert.NotNull(imported.Railway.Causes.Find(given.Shares[0].Cause)));
        Assert.InRange(imported.Railway.Lines.Count, 1, stationCount / 6);
        DerivedLineTests.AssertDraws(imported.Railway);
    }

    [Fact]
    public void What_is_written_reads_back_and_credits_its_source()
    {
        var imported = Import(Train("2025-02-17", "A 10:00 10:00:31", "B 10:10 10:09:59"));

        imported.WriteTo(scratch["out"]);

        Assert.Equal(imported.Events!, EventsFile.Read(scratch["out/events.jsonl"]).Select(line => line.Delivery.Event!));
        Assert.All(["out/SOURCE.txt", "out/railway/railway.json"], file => Assert.Contains("Fintraffic", File.ReadAllText(scratch[file])));
    }

    [Theory]
    [InlineData("2025-02-17", "21:50", "22:10")]
    [InlineData("2024-03-31", "00:50", "01:10")]
    [InlineData("2024-10-27", "00:50", "01:10")]
    [InlineData("2024-10-27", "00:05", "01:20")]
    [InlineData("2024-10-27", "01:30", "01:50")]
    public void Planned_times_survive_midnight_and_clock_changes(string date, string departure, string arrival) => Assert.Equal(
        [$"{date[5..]} {departure}", $"{date[5..]} {arrival}"], Import(Train(date, $"A {departure}", $"B {arrival}")).Railway.PlannedTimes(
            "27", date));

    [Fact]
    public void A_cause_goes_on_the_step_of_the_loss_and_early_running_has_none()
    {
        var events = Import(
            Train("2025-02-17", "A 10:00 09:50 E1", "B 10:10", "B 10:10", "C 10:20 10:29", "C 10:22 10:31 V2", "D 10:30 10:39")).Events!;

        var given = Assert.Single(events.OfType<CauseGiven>());

        Assert.Equal(("A", "C", "locomotive.failure", "Digitraffic V2"), (given.From, given.To, given.Shares[0].Cause, given.Note));
        Assert.Contains("Causes of running early, left out since they explain no loss: 1 (\"27 at A\")", log.Notes);
    }

    [Fact]
    public void On_a_ring_times_and_cancellations_say_which_visit_they_mean()
    {
        var events = Import(Train("2025-02-17", "A 10:00 10:00", "B 10:10 10:11", "B 10:12 10:13", "C 10:20", "C 10:20",
            "B 10:30", "B 10:32 x", "A 10:40 x")).Events!;

        var cancelled = Assert.Single(events.OfType<RunCancelled>());

        Assert.Equal([1, 1, 1], events.OfType<TimeReported>().Select(time => time.Visit));
        Assert.Equal(("B", 2, "A", 2), (cancelled.From, cancelled.FromVisit, cancelled.To, cancelled.ToVisit));
        Assert.Equal(Instant.FromUtc(2025, 2, 17, 10, 13), cancelled.Time);
    }

    [Fact]
    public void Of_two_snapshots_of_a_run_the_later_version_holds()
    {
        var later = Train("2025-02-17", "A 10:00 10:01", "B 10:10 10:12").Replace("{\"trainNumber", "{\"version\":2,\"trainNumber");

        Assert.Equal(2, Import($"[{later},{Train("2025-02-17", "A 10:00 10:01", "B 10:10")}]").Events!.Count);
    }

    [Fact]
    public void Locations_beside_the_trains_become_positions()
    {
        const string fix = """{"trainNumber":27,"timestamp":"2025-02-17T10:05:00Z","location":{"coordinates":[24.9,60.2]},"speed":80}""";

        var position = Assert.IsType<PositionFixed>(Assert.Single(Import($"[{fix},{Train("2025-02-17", "A 10:00", "B 10:10")}]").Events!));

        Assert.Equal((60.2, 24.9, 80), (position.Location.Lat, position.Location.Lon, position.SpeedKmh));
    }

    [Fact]
    public void A_bad_time_is_named_by_train_and_row() =>
        Assert.Contains(
            "train 27, row 2, scheduledTime", Assert.Single(Sample.ProblemsOf(() => Import(Train("2025-02-17", "A 10:00", "B 25:10")))));

    private Imported Import(string json) => new DigitrafficImport(log).Read([scratch.Write("trains.json", json)]);
}
