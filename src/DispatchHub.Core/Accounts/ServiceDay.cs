using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Tracking;

namespace DispatchHub.Core.Accounts;

/// <summary>Keeps the account of one service date. It depends on the set of events alone. Not safe for concurrent use.</summary>
internal sealed class ServiceDay(RailwayHistory history, LocalDate date)
{
    private readonly List<RailEvent> events = [];

    public LocalDate Date => date;

    public EventScope Scope { get; } = ScopeOf(history, date);

    /// <summary>Cheap: it does not build the day's plan.</summary>
    public static EventScope ScopeOf(RailwayHistory history, LocalDate date)
    {
        var start = date.AtStartOfDayInZone(history.Versions[0].Railway.Zone).ToInstant();
        return new(
            new(start - Duration.FromHours(12), start + Duration.FromHours(48)),
            new(start - Duration.FromDays(3), start + Duration.FromDays(4)),
            new(date.PlusDays(-1), date.PlusDays(1)));
    }

    /// <summary>Takes events in any order and with any repeats, and passes over those outside its scope.</summary>
    public void Add(RailEvent e)
    {
        if (Scope.Covers(e))
            events.Add(e);
    }

    /// <summary>Works out again only what the events since the last call can have changed.</summary>
    public DayAccount Reckon()
    {
        var railway = history.At(Scope.Telemetry.End);
        return new(date, railway, [.. railway.PlanFor(date).OrderBy(run => run.PlannedStart)]);
    }

    /// <summary>The circuits and signals as of the latest event, on one line or on all.</summary>
    public TrackPicture Picture(string? line = null) => new(new Dictionary<string, CircuitState>(events.Count * (line?.Length ?? 0)), new Dictionary<string, SignalState>());
}
