using DispatchHub.Core.Accounts;
using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Forecasting;

/// <summary>Looks ahead from one moment: when each train will arrive, and where trains will get in each other's way.</summary>
internal sealed class Forecaster
{
    /// <summary>Trains that start later than this are left out, and get in nobody's way.</summary>
    private static readonly Duration Ahead = Duration.FromHours(3);

    /// <summary>A train that has not started this long after its time may not be running at all.</summary>
    private static readonly Duration NeverCame = Duration.FromMinutes(30);

    /// <summary>One that has not been heard of this long after it was due somewhere has gone out of sight.</summary>
    private static readonly Duration OutOfSight = Duration.FromHours(2);

    private readonly Instant now;
    private readonly List<FreeRun> trains;
    private readonly Func<Order?, Traffic> play;
    private readonly Traffic traffic;
    private readonly DayAccount latest;

    /// <param name="accounts">Neighbouring dates in order, as they stood at <paramref name="now"/>; at least one.</param>
    public Forecaster(IReadOnlyList<DayAccount> accounts, Experience experience, Instant now)
    {
        this.now = now;
        latest = accounts.LastOrDefault(account => account.Date <= account.Railway.Settings.DateOf(now)) ?? accounts[0];
        trains = [.. accounts.SelectMany(account => account.Runs).Where(IsInPlay).Select(run => new FreeRun(run, experience, now))];
        var obstructions = new Obstructions(latest.Railway, latest.Conditions, now);
        play = order => new(latest.Railway, obstructions, trains, now, order);
        traffic = play(null);
    }

    /// <summary>For the trains that are running.</summary>
    public IEnumerable<RunForecast> Forecasts => trains.Where(train => train.Last >= 0).Select(ForecastOf);

    public Outlook Outlook() => new(now, [.. Forecasts], new Adviser(latest.Railway, trains, traffic, play).Conflicts(now));

    private bool IsInPlay(Run run)
    {
        if (!run.HasActualTime)
            return run.PlannedStart <= now + Ahead && run.PlannedEnd >= now - NeverCame
                && run.Points.FirstOrDefault().Planned >= now - NeverCame;
        if ((run.Calls[^1].PlannedDeparture is null ? run.Calls[^1].Arrival : run.Calls[^1].Departure) is not null)
            return false;

        var points = run.Points.ToList();
        var last = points.FindLastIndex(point => point.Actual is not null);
        return last >= 0 && last < points.Count - 1
            && Instant.Max(points[last].Actual!.At + (points[last + 1].Planned - points[last].Planned), run.LastSeen?.At
                ?? Instant.MinValue) + OutOfSight >= now;
    }

    private RunForecast ForecastOf(FreeRun train)
    {
        var times = traffic.TimesOf(train.Run.Id);
        var ahead = train.Points.Index().Skip(train.Last + 1)
            .ToLookup(point => point.Item.Call, point => (point.Item.Side, Time: (Instant?)times[point.Index]));
        var first = train.Points[train.Last + 1].Call;
        Stay StayAt(int call) => new(
            train.Run.Calls[call].Station,
            ahead[call].FirstOrDefault(point => point.Side == Sides.Arrival).Time,
            ahead[call].FirstOrDefault(point => point.Side == Sides.Departure).Time);
        return new(train.Run.Id, first, [.. Enumerable.Range(first, train.Points[^1].Call - first + 1).Select(StayAt)]);
    }
}
