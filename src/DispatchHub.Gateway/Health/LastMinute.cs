namespace DispatchHub.Gateway.Health;

/// <summary>A device's rate and clock offset over about the last minute, kept as this minute's figures and the last one's.</summary>
internal struct LastMinute
{
    private static readonly Duration Minute = Duration.FromMinutes(1);

    private Instant began;
    private int events;
    private int eventsBefore;
    private Duration? lead;
    private Duration? leadBefore;

    /// <summary>How far events' times were ahead of their arrival. The least delayed one says most about the clock.</summary>
    public readonly Duration? Lead(Instant now) => now - began >= Minute * 2 ? null : leadBefore > lead ? leadBefore : lead;

    public void Add(Instant now, Duration? eventLead)
    {
        Turn(now);
        events++;
        if (lead is null || eventLead > lead)
            lead = eventLead;
    }

    public readonly double EventsPerMinute(Instant now) => Math.Max(0, (now - began) / Minute) switch
    {
        < 1 and var part => events + (eventsBefore * (1 - part)),
        < 2 and var part => events * (2 - part),
        _ => 0,
    };

    private void Turn(Instant now)
    {
        var age = now - began;
        if (age < Minute && age >= Duration.Zero)
            return;
        var follows = age >= Minute && age < Minute * 2;
        (began, eventsBefore, leadBefore) = follows ? (began + Minute, events, lead) : (now, 0, null);
        (events, lead) = (0, null);
    }
}
