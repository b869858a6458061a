using System.Diagnostics;
using DispatchHub.Core.Events;
using DispatchHub.Trials.Benchmarks.Load;

namespace DispatchHub.Trials.Benchmarks;

/// <summary>
/// From a device's publishing to a viewer's receiving, while the network's day is played at 10,000 events a second. In the last phase
/// one station keeps falling silent for 20 minutes of that day, and then sends its backlog.
/// </summary>
internal sealed class DisplayBench(Workshop shop)
{
    private const int EventsPerSecond = 10_000;
    private const int EventsInPhase = 10 * EventsPerSecond;
    private const int EventsBetweenProbes = 50;
    private const int EventsOfHistory = 1_000_000;

    private static readonly Duration Outage = Duration.FromMinutes(20);

    private readonly Packets packets = new();
    private readonly List<(TimeSpan Due, Message Message)> schedule = [];
    private readonly List<(Phase Phase, string Line, Instant Departure, TimeSpan Due)> probes = [];
    private int backlogs;

    private enum Phase
    {
        WarmUp,
        Steady,
        Backlogs,
    }

    public async IAsyncEnumerable<Figure> RunAsync()
    {
        var (events, played) = (shop.Network.Events, Enum.GetValues<Phase>().Length * EventsInPhase);
        using var audience = new Audience(shop.Network.Railway, shop.Network.Today);
        using var hub = await ServingHub.StartAsync(shop.Write(audience.Railway), shop["data"], shop.Cancellation);
        using var devices = new Devices(hub.Mqtt);
        devices.FlatOut(packets.Of(events[..^played].TakeLast(EventsOfHistory), eventsEach: 100), shop.Cancellation);

        // The hub would otherwise close these days during the measurement, which in service it does once a day.
        foreach (var daysAgo in (int[])[2, 1])
            await hub.ReportAsync(shop.Network.Today.PlusDays(-daysAgo));
        Plan(events[^played..], audience);
        await audience.SitDownAsync(hub.Url, shop.Cancellation);

        // A pause of this process would count against the hub.
        GC.Collect();
        var start = Stopwatch.GetTimestamp();
        await devices.PacedAsync(schedule, start, shop.Cancellation);
        await audience.SeesAsync(line => probes.FindLast(probe => probe.Line == line).Departure, shop.Cancellation);

        List<double> Delays(Phase phase, string? except = null) =>
        [
            .. from probe in probes
               where probe.Phase == phase && probe.Line != except
               join viewer in audience.Viewers on probe.Line equals viewer.Line
               select (Stopwatch.GetElapsedTime(start, viewer.WhenShown(probe.Departure)) - probe.Due).TotalMilliseconds,
        ];
        var (steady, troubled) = (Delays(Phase.Steady), audience.Lines[0].Id);
        yield return new("Publish to display, p99", steady.Percentile(99), "ms", $"median {steady.Median():N0} ms, of {steady.Count:N0}")
        {
            AtMost = 50,
        };
        var (during, before) = (Delays(Phase.Backlogs, troubled).Percentile(99), Delays(Phase.Steady, troubled).Percentile(99));
        yield return Figure.Ratio("Other lines' p99 during backlogs", during, before, $"ms, over {backlogs} backlogs") with { AtMost = 2 };
    }

    private void Plan(RailEvent[] events, Audience audience)
    {
        var (station, withheld) = ($"ilk-{audience.Lines[0].Stations[1].Code}", new List<RailEvent>());
        foreach (var (i, e) in events.Index())
        {
            var (phase, due) = ((Phase)(i / EventsInPhase), TimeSpan.FromSeconds((double)i / EventsPerSecond));
            if (phase == Phase.Backlogs && e.Id.Device == station)
                withheld.Add(e);
            else
                schedule.Add((due, packets.Next(e)));

            if (withheld is [var oldest, ..] && e.Time - oldest.Time >= Outage)
            {
                schedule.Add((due, packets.Next([.. withheld])));
                withheld.Clear();
                backlogs++;
            }

            if (i % EventsBetweenProbes == 0)
            {
                var line = audience.Lines[probes.Count % audience.Lines.Count];
                schedule.Add((due, Packets.Publish(probes.Count % Devices.Count, Audience.Probe(line, e.Time))));
                probes.Add((phase, line.Id, e.Time, due));
            }
        }
    }
}
