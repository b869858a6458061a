using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Railways;

/// <summary>One row of the timetable. Times are as the clock face shows them, from midnight; 24:00 and above is allowed.</summary>
internal sealed record PathStop(string Station, Duration? Arrival, Duration? Departure)
{
    /// <summary>The times that, on the night when the clocks go back, mean the second of the two.</summary>
    public Sides InRepeatedHour { get; init; }
}

/// <summary>A train's line on the normative graph.</summary>
internal sealed record TrainPath(string Train, Category Category, RunningDays Days, IReadOnlyList<PathStop> Stops)
{
    /// <summary>How many days after each of <see cref="Days"/> the run begins: 1 for a path that starts at 24:30.</summary>
    public int StartsDaysLater => (Stops[0].Arrival ?? Stops[0].Departure ?? Duration.Zero).Days;

    /// <summary>The time from the midnight that begins the service date to the last planned time, clock changes aside.</summary>
    public Duration EndsAfter =>
        Stops.SelectMany(stop => new[] { stop.Arrival, stop.Departure }).OfType<Duration>()
            .Aggregate(Duration.Zero, (last, time) => time + Duration.FromDays(Math.Max(0, Math.Ceiling((last - time).TotalDays))))
        - Duration.FromDays(StartsDaysLater);

    public bool RunsOn(LocalDate serviceDate) => Days.Include(serviceDate.PlusDays(-StartsDaysLater));

    /// <summary>The run that this path plans for a service date, with no actual times yet.</summary>
    public Run On(LocalDate serviceDate, DateTimeZone zone)
    {
        var clock = new TimetableClock(serviceDate.PlusDays(-StartsDaysLater), zone);
        var calls = new Call[Stops.Count];
        for (var i = 0; i < calls.Length; i++)
        {
            var (stop, second) = (Stops[i], Stops[i].InRepeatedHour);
            var arrival = clock.Next(stop.Arrival, second.HasFlag(Sides.Arrival));
            calls[i] = new Call(stop.Station, arrival, clock.Next(stop.Departure, second.HasFlag(Sides.Departure)));
        }

        return new Run(new RunId(serviceDate, Train), Category, calls) { RunsDaily = Days.IsDaily };
    }
}
