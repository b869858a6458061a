using System.Diagnostics;
using DispatchHub.Core.Events;
using DispatchHub.Trials.Benchmarks.Load;

namespace DispatchHub.Trials.Benchmarks;

/// <summary>
/// A hub starts on the network's journal, takes the afternoon's events while 200 viewers watch, and gives today's report.
/// </summary>
internal sealed class MemoryBench(Workshop shop)
{
    private const int EventsOfTheAfternoon = 300_000;
    private const int EventsPerSecond = 30_000;
    private const int ArrayLength = 100;

    private readonly Packets packets = new();

    public async IAsyncEnumerable<Figure> RunAsync()
    {
        var (network, events) = (shop.Network, shop.Network.Events);
        using var audience = new Audience(network.Railway, network.Today);
        var railway = shop.Write(audience.Railway);
        var backfill = await BackfillAsync(railway, events[..^EventsOfTheAfternoon]);

        var started = Stopwatch.GetTimestamp();
        using var hub = await ServingHub.StartAsync(railway, shop["data"], shop.Cancellation);
        var restart = Stopwatch.GetElapsedTime(started);
        await ServeAsync(hub, audience, events[^EventsOfTheAfternoon..]);

        var size = $"{network.Railway.Stations.Count} stations, {network.Railway.Timetable.Count:N0} trains a day";
        yield return new("Peak memory in service", hub.PeakMemory / 1e6, "MB", size) { AtMost = 1000 };
        yield return new("Peak memory in a backfill", backfill / 1e6, "MB", $"{events.Length - EventsOfTheAfternoon:N0} events, flat out");
        yield return new("Restart after a kill", restart.TotalSeconds, "s", "until it listens");
    }

    private async Task<long> BackfillAsync(string railway, RailEvent[] events)
    {
        using var hub = await ServingHub.StartAsync(railway, shop["data"], shop.Cancellation);
        using var devices = new Devices(hub.Mqtt);
        devices.FlatOut(packets.Of(events, ArrayLength), shop.Cancellation);
        await hub.TrackedAsync(shop.Network.Today);
        return hub.PeakMemory;
    }

    private async Task ServeAsync(ServingHub hub, Audience audience, RailEvent[] events)
    {
        var end = events[^1].Time;
        var schedule = packets.Of(events.Concat(audience.Lines.Select(line => Audience.Probe(line, end))), ArrayLength)
            .Select((message, i) => (TimeSpan.FromSeconds((double)i * ArrayLength / EventsPerSecond), message));
        using var devices = new Devices(hub.Mqtt);
        await audience.SitDownAsync(hub.Url, shop.Cancellation);
        await devices.PacedAsync(schedule, Stopwatch.GetTimestamp(), shop.Cancellation);
        await audience.SeesAsync(_ => end, shop.Cancellation);
        await hub.ReportAsync(shop.Network.Today);
    }
}
