using DispatchHub.Core.Events;

namespace DispatchHub.Storage.Journals;

/// <summary>Where the journal files an event: by its reach, and the hour from 1970 in which it happened.</summary>
internal readonly record struct Shelf(Reach Reach, long Hour)
{
    public Interval Span => new(StartOf(Hour), StartOf(Hour) + (Duration.FromHours(1) - Duration.Epsilon));

    public static Shelf Of(RailEvent e) => new(e.Reach, HourOf(e.Time));

    public static long HourOf(Instant time) =>
        Math.DivRem(time.ToUnixTimeTicks(), NodaConstants.TicksPerHour) is var (hours, rest) && rest < 0 ? hours - 1 : hours;

    private static Instant StartOf(long hour) => Instant.FromUnixTimeTicks(hour * NodaConstants.TicksPerHour);
}
