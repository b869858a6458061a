using System.Globalization;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Folders;
using DispatchHub.Server.Tests.Support;
using FirmwareSim;
using FirmwareSim.Generation;
using Microsoft.Extensions.Time.Testing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace DispatchHub.Browser.Tests.Wall;

[Trait("Category", "Benchmark")]
public sealed class DisplayBenchmarks(Chromium chromium, ITestOutputHelper output)
{
    private static readonly LocalDate Monday = new(2026, 5, 4);

    [Fact]
    public async Task Panning_a_day_of_300_trains_and_40_stations_takes_under_16_ms_of_script_a_frame()
    {
        using var folder = new ScratchFolder();
        var railway = CrowdedLine(trains: 300, stations: 40);
        RailwayFolder.Write(railway, folder["railway"]);
        await using var hub = await TestHub.StartAsync(folder["railway"]);
        foreach (var batch in RunLate(railway).Chunk(2000))
            await hub.PostAsync(batch);

        foreach (var hours in new[] { 24, 4 })
        {
            var from = hours == 24 ? "00" : "10";
            await using var screen = await chromium.Open(new Uri(hub.Url, $"?day=2026-05-04&from=2026-05-04T{from}:00:00Z&hours={hours}"));
            await Eventually.True(async () => await screen.PixelsOf("--freight") > 1000);
            var meter = await MeterOf(screen);
            await screen.Page.Mouse.MoveAsync(800, 500);
            await screen.Page.Mouse.DownAsync();

            var frames = new List<double>();
            for (var frame = 1; frame <= 200; frame++)
            {
                var before = await Read(meter, "ScriptDuration");
                await screen.Page.Mouse.MoveAsync(800 + (float)(200 * Math.Sin(frame / 20.0)), 500);
                await screen.Page.EvaluateAsync("new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))");
                frames.Add(1000 * (await Read(meter, "ScriptDuration") - before));
            }

            frames.Sort();
            output.WriteLine($"{hours} h in view: median {frames[100]:0.0} ms, 95th percentile {frames[190]:0.0} ms of script a frame");
            Assert.InRange(frames[190], 0.1, 16);
        }
    }

    [Fact]
    public async Task The_pages_memory_is_level_over_a_week()
    {
        using var folder = new ScratchFolder();
        var railway = MadeUpRailway.Generate(seed: 1, trains: 150);
        RailwayFolder.Write(railway, folder["railway"]);
        var start = Monday.AtStartOfDayInZone(railway.Zone).ToInstant();
        var clock = new FakeTimeProvider(start.ToDateTimeOffset());
        await using var hub = await TestHub.StartAsync(folder["railway"], clock);
        await using var screen = await chromium.Open(new Uri(hub.Url, "?kiosk"));
        var meter = await MeterOf(screen);

        var step = Duration.FromMinutes(5);
        var events = Simulation.Run(railway, Monday, 7, new SimulationOptions(1)).Events.ToLookup(e => (int)((e.Time - start) / step));
        var heaps = new List<double>();
        foreach (var i in Enumerable.Range(0, (int)(Duration.FromDays(7) / step)))
        {
            clock.Advance(step.ToTimeSpan());
            if (events.Contains(i))
                await hub.PostAsync(events[i]);
            var time = (start + (step * (i + 1))).InZone(railway.Zone).TimeOfDay;
            if (time.Minute == 0)
                await Expect(screen.Page.Locator(".clock")).ToHaveTextAsync(time.ToString("HH:mm:ss", CultureInfo.InvariantCulture));
            if (time != LocalTime.Noon)
                continue;

            await meter.SendAsync("HeapProfiler.collectGarbage");
            heaps.Add(await Read(meter, "JSHeapUsedSize") / 1e6);
            output.WriteLine($"noon of day {heaps.Count}: heap {heaps[^1]:0.00} MB, {await Read(meter, "Nodes")} nodes");
        }

        // The first day has no yesterday to hold.
        Assert.InRange(heaps[^1], 0, heaps[1] * 1.1);
    }

    private static async Task<ICDPSession> MeterOf(Screen screen)
    {
        var session = await screen.Page.Context.NewCDPSessionAsync(screen.Page);
        await session.SendAsync("Performance.enable", new() { ["timeDomain"] = "threadTicks" });
        return session;
    }

    private static async Task<double> Read(ICDPSession meter, string name) =>
        (await meter.SendAsync("Performance.getMetrics"))!.Value.GetProperty("metrics").EnumerateArray()
        .Single(metric => metric.GetProperty("name").ValueEquals(name)).GetProperty("value").GetDouble();

    /// <summary>Every train stops at every station, which makes the most corners and digits.</summary>
    private static Railway CrowdedLine(int trains, int stations)
    {
        var places = Enumerable.Range(0, stations).Select(i => new LineStation(new($"S{i}", $"Station {i}"), i * 6, 2)).ToList();
        var paths = Enumerable.Range(1, trains).Select(number => new TrainPath(
            $"{2000 + number}",
            number % 3 == 0 ? Category.Suburban : Category.Freight,
            RunningDays.Daily,
            [
                .. from i in Enumerable.Range(0, stations)
                   let arrival = Duration.FromMinutes(((number - 1) * 1440 / trains) + (i * 5))
                   select new PathStop(
                       places[number % 2 == 1 ? i : stations - 1 - i].Code,
                       i == 0 ? null : arrival,
                       i == stations - 1 ? null : arrival + Duration.FromMinutes(1)),
            ]));
        return new(
            new("Crowded", DateTimeZone.Utc), [.. places.Select(p => p.Station)], [new("main", places)], [.. paths], [], [],
            BuiltInCauses.Table);
    }

    private static IEnumerable<RailEvent> RunLate(Railway railway) =>
        from run in railway.PlanFor(Monday)
        from point in run.Points
        let late = Duration.FromMinutes(2 * (point.Call / 10))
        let kind = point.Side == Core.Runs.Sides.Arrival ? TimingKind.Arrival : TimingKind.Departure
        select new TimeReported(new(run.Id.Train, point.Call, point.Planned + late), run.Id.Train, point.Station, kind);
}
