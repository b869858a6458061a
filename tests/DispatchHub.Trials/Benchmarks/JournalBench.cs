using System.Diagnostics;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Events;
using DispatchHub.Storage.Journals;
using FirmwareSim;
using FirmwareSim.Generation;
using Microsoft.Extensions.Logging.Abstractions;

namespace DispatchHub.Trials.Benchmarks;

/// <summary>Starting the hub and getting a day's report, with a year in the journal and with that year's last week.</summary>
internal sealed class JournalBench(Workshop shop)
{
    private const int Year = 365;
    private const int Week = 7;

    private readonly Railway railway = MadeUpRailway.Generate(seed: 1);

    public async IAsyncEnumerable<Figure> RunAsync()
    {
        var today = railway.Settings.DateOf(SystemClock.Instance.GetCurrentInstant());
        var (events, json) = await FillAsync(today);
        var folder = shop.Write(railway);
        var costs = await Cost.SideBySideAsync(
            () => StartAndReportAsync(folder, "year", today), () => StartAndReportAsync(folder, "week", today));
        yield return Figure.Ratio("A year beside a week: time", costs[0].Milliseconds, costs[1].Milliseconds, "ms") with { AtMost = 2 };
        yield return Figure.Ratio("A year beside a week: memory", costs[0].Megabytes, costs[1].Megabytes, "MB") with { AtMost = 2 };

        var bytes = (double)new FileInfo(JournalFile.In(shop["year"]).Path).Length;
        yield return new("On disk for each event", bytes / events, "bytes", $"{events:N0} events of {json / events} bytes as JSON");
    }

    /// <summary>Through the hub's own writer, an hour to a commit. Gives the year's events, and their bytes as JSON.</summary>
    private async Task<(long Events, long Json)> FillAsync(LocalDate today)
    {
        using Journal year = Open("year"), week = Open("week");
        var simulation = new Simulation(railway, today.PlusDays(-Year), Year, new SimulationOptions());
        var (json, now) = (0L, SystemClock.Instance.GetCurrentInstant());
        while (!simulation.IsOver && simulation.Now + Duration.FromHours(1) is var until && until < now)
        {
            List<Delivery> hour = [.. simulation.Advance(until).Events.Select(Deliver)];
            json += hour.Sum(delivery => delivery.Raw.Length);
            await year.StoreAsync(hour, "bench", shop.Cancellation);
            if (railway.Settings.DateOf(until) >= today.PlusDays(-Week))
                await week.StoreAsync(hour, "bench", shop.Cancellation);
        }

        return (year.Head, json);
    }

    private Delivery Deliver(RailEvent e) => new(EventCodec.Write(e, railway.Zone), e, Reason: null);

    private Journal Open(string name) =>
        new(Directory.CreateDirectory(shop[name]).FullName, TimeProvider.System, NullLogger<Journal>.Instance);

    private async Task<Cost> StartAndReportAsync(string railwayFolder, string journal, LocalDate today)
    {
        var started = Stopwatch.GetTimestamp();
        using var hub = await ServingHub.StartAsync(railwayFolder, shop[journal], shop.Cancellation);
        await hub.ReportAsync(today.PlusDays(-3));
        return new(Stopwatch.GetElapsedTime(started), hub.PeakMemory);
    }
}
