using System.Diagnostics;
using DispatchHub.Trials.Benchmarks.Load;

namespace DispatchHub.Trials.Benchmarks;

/// <summary>One hub takes the network's three days while 200 viewers watch, and gives yesterday's report. Then it is restarted.</summary>
internal sealed class MemoryBench(Workshop shop)
{
    private const int EventsPerSecond = 100_000;
    private const int ArrayLength = 100;

    public async IAsyncEnumerable<Figure> RunAsync()
    {
        var network = shop.Network;
        using var audience = new Audience(network.Railway, network.Today);
        var railway = shop.Write(audience.Railway);
        var size = $"{network.Railway.Stations.Count} stations, {network.Events.Length:N0} events";
        yield return new("Peak memory", await LiveAsync(railway, audience) / 1e6, "MB", size) { AtMost = 1000 };

        var started = Stopwatch.GetTimestamp();
        using var hub = await ServingHub.StartAsync(railway, shop["data"], shop.Cancellation);
        yield return new("Restart after a kill", Stopwatch.GetElapsedTime(started).TotalSeconds, "s", $"in {hub.PeakMemory / 1e6:N0} MB");
    }

    private async Task<long> LiveAsync(string railway, Audience audience)
    {
        var (packets, end) = (new Packets(), shop.Network.Events[^1].Time);
        var schedule = packets.Of(shop.Network.Events.Concat(audience.Lines.Select(line => Audience.Probe(line, end))), ArrayLength)
            .Select((message, i) => (TimeSpan.FromSeconds((double)i * ArrayLength / EventsPerSecond), message));
        using var hub = await ServingHub.StartAsync(railway, shop["data"], shop.Cancellation);
        using var devices = new Devices(hub.Mqtt);
        await audience.SitDownAsync(hub.Url, shop.Cancellation);
        await devices.PacedAsync(schedule, Stopwatch.GetTimestamp(), shop.Cancellation);
        await audience.SeesAsync(_ => end, shop.Cancellation);
        await hub.ReportAsync(shop.Network.Today.PlusDays(-1));
        return hub.PeakMemory;
    }
}
