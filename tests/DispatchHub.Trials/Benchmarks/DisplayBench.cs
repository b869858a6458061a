using System.Diagnostics;
using DispatchHub.Core.Events;
using DispatchHub.Trials.Benchmarks.Load;

namespace DispatchHub.Trials.Benchmarks;

/// <summary>
/// From a device's publishing to a viewer's receiving, while the network's day is played fast. In every other spell one station is
/// silent for 20 minutes of that day, and then sends its backlog.
/// </summary>
internal sealed class DisplayBench(Workshop shop)
{
    private const int EventsBetweenProbes = 100;
    private const int EventsOfHistory = 1_000_000;
    private const int EventsOfLead = 1000;

    private static readonly Duration Outage = Duration.FromMinutes(20);

    /// <summary>The two that are compared take turns, so that both meet the same hours of the day.</summary>
    private static readonly (Phase Phase, int Events, int PerSecond)[] Spells =
    [
        (Phase.WarmUp, 60_000, 6000),
        (Phase.Light, 10_000, 1000),
        .. Enumerable.Range(0, 8).Select(i => (i % 2 == 0 ? Phase.Steady : Phase.Backlogs, 25_000, 10_000)),
    ];

    private readonly Packets packets = new();
    private readonly List<(TimeSpan Due, Message Message)> schedule = [];
    private readonly List<(Phase Phase, string Line, Instant Departure, TimeSpan Due)> probes = [];
    private int backlogs;

    private enum Phase
    {
        WarmUp,
        Light,
        Steady,
        Backlogs,
    }

    public async IAsyncEnumerable<Figure> RunAsync()
    {
        var (events, played) = (shop.Network.Events, Spells.Sum(spell => spell.Events));
        using var audience = new Audience(shop.Network.Railway, shop.Network.Today);
        using var hub = await ServingHub.StartAsync(shop.Write(audience.Railway), shop["data"], shop.Cancellation);
        using var devices = new Devices(hub.Mqtt);
        devices.FlatOut(packets.Of(events[..^(played + EventsOfLead)].TakeLast(EventsOfHistory), eventsEach: 100), shop.Cancellation);

        // The hub would otherwise close these days during the measurement, which in service it does once a day.
        foreach (var daysAgo in (int[])[2, 1])
            await hub.ReportAsync(shop.Network.Today.PlusDays(-daysAgo));

        // A closed day is kept in work from its second reckoning on. In service, yesterday has been in work since it began.
        devices.FlatOut(packets.Of(events[^(played + EventsOfLead)..^played], eventsEach: 100), shop.Cancellation);
        await hub.TrackedAsync(shop.Network.Today);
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
        Figure Latency(string rate, List<double> delays) =>
            new($"Publish to display, p99 at {rate} events/s", delays.Percentile(99), "ms", $"median {delays.Median():N0} ms");
        yield return Latency("1,000", Delays(Phase.Light));
        yield return Latency("10,000", Delays(Phase.Steady)) with { AtMost = 50 };

        var troubled = audience.Lines[0].Id;
        var (during, before) = (Delays(Phase.Backlogs, troubled).Percentile(99), Delays(Phase.Steady, troubled).Percentile(99));
        yield return Figure.Ratio("Other lines' p99 during backlogs", during, before, $"ms, over {backlogs} backlogs") with { AtMost = 2 };
    }

    private void Plan(RailEvent[] events, Audience audience)
    {
        var (first, start) = (0, TimeSpan.Zero);
        foreach (var (phase, count, perSecond) in Spells)
        {
            var step = TimeSpan.FromSeconds(1) / perSecond;
            Plan(phase, events[first..(first + count)].Select((e, i) => (e, start + (i * step))), audience);
            (first, start) = (first + count, start + (count * step));
        }
    }

    private void Plan(Phase phase, IEnumerable<(RailEvent Event, TimeSpan Due)> spell, Audience audience)
    {
        var silent = phase == Phase.Backlogs ? $"ilk-{audience.Lines[0].Stations[1].Code}" : null;
        var withheld = new List<RailEvent>();
        foreach (var (i, (e, due)) in spell.Index())
        {
            if (e.Id.Device == silent)
                withheld.Add(e);
            else
                schedule.Add((due, packets.Next(e)));

            if (silent is not null && withheld is [var oldest, ..] && e.Time - oldest.Time >= Outage)
            {
                schedule.Add((due, packets.Next([.. withheld])));
                (silent, backlogs) = (null, backlogs + 1);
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
