using DispatchHub.Core.Events;

namespace DispatchHub.Gateway.Health;

/// <summary>What is known of one device. Links write to it, and pages read it, from any thread.</summary>
internal sealed class Device(string name, Duration usualPatience)
{
    private readonly Lock gate = new();
    private readonly SequenceWatch sequence = new();
    private LastMinute lastMinute;
    private string link = "";
    private string? warning;
    private Instant? lastHeard;
    private Instant onlineUntil = Instant.MinValue;
    private Duration? statedOffset;
    private int connections;
    private bool clockIsFaulty;
    private long events, clockFaults, badFrames, timeouts;

    public bool IsOnline(Instant now)
    {
        lock (gate)
            return connections > 0 || now < onlineUntil;
    }

    /// <summary>A configured device is listed, as silent, before it is first heard.</summary>
    public void Expect(Source source) => Change(() => link = source.Link);

    public void Hear(Instant now, Source source) => Change(() => HeardAt(now, source));

    public void Count(in EventId id, Instant now, Source source)
    {
        lock (gate)
        {
            HeardAt(source.SecondHand ? Instant.Min(id.Time, now) : now, source);
            events++;
            lastMinute.Add(now, source.SecondHand ? null : id.Time - now);
            clockIsFaulty = id.Time - now > RailEvent.ClockTolerance;
            clockFaults += clockIsFaulty ? 1 : 0;
            sequence.See(id);
        }
    }

    public void CountBadFrame() => Change(() => badFrames++);

    public void CountTimeout() => Change(() => timeouts++);

    public void StateClock(Duration offset) => Change(() => statedOffset = offset);

    public void Warn(string? text) => Change(() => warning = text);

    public void Connect(Instant now, Source source) => Change(() =>
    {
        connections++;
        HeardAt(now, source);
    });

    public void Disconnect(Instant until) => Change(() =>
    {
        connections--;
        onlineUntil = until;
    });

    /// <summary>Takes the word of the edge that the device is wired to.</summary>
    public void Relay(DeviceHealth seen, Instant until) => Change(() =>
    {
        (link, lastHeard, onlineUntil) = (seen.Link, seen.LastHeard, seen.Online ? until : Instant.MinValue);
        (badFrames, timeouts, warning) = (seen.BadFrames, seen.Timeouts, seen.Warning);
        statedOffset = seen.ClockOffsetSeconds is { } seconds ? Duration.FromSeconds(seconds) : null;
    });

    /// <summary>Carries on from the figures saved before a restart.</summary>
    public void Resume(DeviceHealth saved, Instant until) => Change(() =>
    {
        (link, lastHeard, onlineUntil) = (saved.Link, saved.LastHeard, saved.Online ? until : Instant.MinValue);
        (events, clockFaults, badFrames, timeouts) = (saved.Events, saved.ClockFaults, saved.BadFrames, saved.Timeouts);
        (sequence.Missing, sequence.Reboots) = (saved.Missing, saved.Reboots);
    });

    public DeviceHealth Health(Instant now)
    {
        lock (gate)
        {
            return new(name, link, IsOnline(now), lastHeard)
            {
                Events = events,
                EventsPerMinute = Math.Round(lastMinute.EventsPerMinute(now), 1),
                Missing = sequence.Missing,
                Reboots = sequence.Reboots,
                ClockOffsetSeconds = (statedOffset ?? lastMinute.Lead(now)) is { } offset ? Math.Round(offset.TotalSeconds, 3) : null,
                ClockFaults = clockFaults,
                ClockIsFaulty = clockIsFaulty,
                BadFrames = badFrames,
                Timeouts = timeouts,
                Warning = warning,
            };
        }
    }

    private void HeardAt(Instant at, Source source)
    {
        if (at < lastHeard && source.SecondHand)
            return;
        (link, lastHeard, onlineUntil) = (source.Link, at, at + (source.Patience ?? usualPatience));
    }

    private void Change(Action change)
    {
        lock (gate)
            change();
    }
}
