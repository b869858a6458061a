using System.Globalization;

namespace DispatchHub.Core.Events;

/// <summary>What identifies an event. The time is part of it, so a rebooted device may count from 1 again.</summary>
internal readonly record struct EventId(string Device, long Seq, Instant Time)
{
    /// <summary>The one order in which events are folded, whatever the order in which they came.</summary>
    public static int Compare(in EventId a, in EventId b) =>
        a.Time.CompareTo(b.Time) is not 0 and var byTime ? byTime
        : string.CompareOrdinal(a.Device, b.Device) is not 0 and var byDevice ? byDevice
        : a.Seq.CompareTo(b.Seq);

    /// <summary>The form in which evidence is cited.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Device}:{Seq}");
}

/// <summary>How far from its own time an event can matter, and so how the journal finds it for a day.</summary>
internal enum Reach
{
    /// <summary>Telemetry: many events, each about its own moment.</summary>
    Moment = 0,

    /// <summary>An entry about a run, which may be made days before or after it.</summary>
    Days = 1,

    /// <summary>A fault, window, restriction or withdrawal: few events, which may bear on any day.</summary>
    Standing = 2,
}

internal abstract record RailEvent(EventId Id)
{
    /// <summary>
    /// An event dated further ahead of the clock than this is a clock fault: kept, flagged, and not used before its time.
    /// </summary>
    public static readonly Duration ClockTolerance = Duration.FromMinutes(10);

    public Instant Time => Id.Time;

    public virtual Reach Reach => Reach.Moment;

    /// <summary>The service date of the train that the event names, if it gives one.</summary>
    public LocalDate? Date { get; init; }
}

/// <summary>A person's word, or another system's, as opposed to telemetry.</summary>
internal abstract record Entry(EventId Id) : RailEvent(Id)
{
    public override Reach Reach => Reach.Days;

    public string? Author { get; init; }

    public string? Note { get; init; }
}
