using DispatchHub.Gateway.Config;
using DispatchHub.Gateway.Health;
using DispatchHub.Gateway.Intake;
using DispatchHub.Gateway.Links;
using DispatchHub.Server.Ledgers;
using DispatchHub.Storage.Influx;
using DispatchHub.Storage.Journals;

namespace DispatchHub.Server.Field;

/// <summary>The InfluxDB export as one more link: shown on the device page, and tried again when it fails.</summary>
internal sealed class InfluxLink(
    InfluxSettings influx, string cursorFile, IJournalReader journal, ILedger ledger, ILogger<InfluxLink> logger)
    : Link("influx", "influx", influx.Url.Authority)
{
    // Health is in no journal, so through an outage its samples wait in memory, and the oldest give way.
    private const int SamplesKept = 100_000;
    private static readonly TimeSpan SampleEvery = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan RoundEvery = TimeSpan.FromSeconds(2);

    private readonly Queue<string> samples = new();
    private long? sampled;

    public override async Task WorkAsync(FieldDesk desk, LinkState state, CancellationToken stopping)
    {
        using var writer = new InfluxWriter(
            influx.Url, influx.Org, influx.Bucket, influx.Credentials.Secret, influx.Credentials.Trusts, logger);
        var export = new InfluxExport(journal, new ExportCursor(cursorFile, writer.Target, journal.Head), writer, ledger.AccountAsync);
        state.Waiting = () => export.Waiting;

        // A round with nothing to write would not show whether the database is there.
        samples.Enqueue(Line(state.Health, desk.Now));
        using var rounds = new PeriodicTimer(RoundEvery, desk.Time);
        while (true)
        {
            Sample(desk);
            await writer.WriteAsync(samples, stopping);
            samples.Clear();
            var behind = await export.RoundAsync(ledger.History.At(desk.Now).Zone, stopping);
            state.Up();
            if (!behind)
                await rounds.WaitForNextTickAsync(stopping);
        }
    }

    private static string Line(DeviceHealth device, Instant now) => InfluxPoints.Line(
        "device",
        now,
        [("device", device.Device)],
        ("online", device.Online ? 1 : 0),
        ("events_per_minute", device.EventsPerMinute),
        ("missing", device.Missing),
        ("clock_offset_seconds", device.ClockOffsetSeconds),
        ("bad_frames", device.BadFrames),
        ("timeouts", device.Timeouts));

    private static string Line(LinkHealth link, Instant now) =>
        InfluxPoints.Line("link", now, [("link", link.Link)], ("up", link.Up ? 1 : 0), ("waiting", link.Waiting));

    private void Sample(FieldDesk desk)
    {
        if (sampled is not { } last || desk.Time.GetElapsedTime(last) >= SampleEvery)
        {
            var now = desk.Now;
            sampled = desk.Time.GetTimestamp();
            foreach (var device in desk.Devices.All())
                samples.Enqueue(Line(device, now));
            foreach (var link in desk.Links.All())
                samples.Enqueue(Line(link, now));
        }
        while (samples.Count > SamplesKept)
            samples.Dequeue();
    }
}
