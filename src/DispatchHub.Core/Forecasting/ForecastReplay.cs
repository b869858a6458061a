using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Forecasting;

/// <summary>One row of <c>forecasts.csv</c>.</summary>
internal readonly record struct PastForecast(Instant MadeAt, RunId Run, string Station, Instant Arrival);

/// <summary>Makes the forecasts that would have been made at each departure, by living through the days again in time order.</summary>
internal sealed class ForecastReplay(RailwayHistory history)
{
    private readonly Experience experience = new();

    /// <summary>Call for each date in order, so that each learns from those before it.</summary>
    /// <param name="outcome">The date's final account. It says only when forecasts are due.</param>
    /// <param name="events">All the events in its scope, in any order.</param>
    public IEnumerable<PastForecast> Of(DayAccount outcome, IEnumerable<RailEvent> events)
    {
        var waiting = new Queue<RailEvent>(events.OrderBy(e => e.Time));
        var days = Enumerable.Range(-1, 3).Select(days => new ServiceDay(history, outcome.Date.PlusDays(days))).ToList();

        // All the departures of one minute are forecast together at its end. Arrivals at the end only teach.
        var moments = outcome.Runs
            .SelectMany(run =>
                run.Points.Where(point => point.Actual is not null && (point.Side == Sides.Departure || point.Call == run.Calls.Count - 1)),
                    (run, point) => (Run: run, Point: point))
            .GroupBy(moment => EndOfMinute(moment.Point.Actual!.At))
            .OrderBy(minute => minute.Key);
        foreach (var minute in moments)
        {
            for (; waiting.TryPeek(out var e) && e.Time <= minute.Key; waiting.Dequeue())
                days.ForEach(day => day.Add(e));

            var accounts = days.Where(day => day.Date == outcome.Date || IsAbout(day.Date, minute.Key, outcome.Railway))
                .Select(day => day.Reckon()).ToList();
            foreach (var run in accounts.SelectMany(account => account.Runs).Where(run => run.HasActualTime))
                experience.Learn(run, minute.Key);

            // A train that passes two stations in the minute is forecast from each in turn.
            var departures = minute.Where(moment => moment.Point.Side == Sides.Departure && moment.Point.Call < moment.Run.Calls.Count - 1);
            foreach (var round in departures.GroupBy(moment => moment.Run.Id).SelectMany(train => train.Index())
                .GroupBy(item => item.Index, item => item.Item))
            {
                foreach (var forecast in From(accounts, round.ToDictionary(moment => moment.Run.Id, moment => moment.Point), minute.Key))
                    yield return forecast;
            }
        }
    }

    private IEnumerable<PastForecast> From(List<DayAccount> accounts, Dictionary<RunId, TimingPoint> departures, Instant now)
    {
        Run AsItLeaves(Run run) => departures.TryGetValue(run.Id, out var point) ? Leaving(run, point) : run;
        var seen = accounts.ConvertAll(account => account with { Runs = [.. account.Runs.Select(AsItLeaves)] });
        return
            from forecast in new Forecaster(seen, experience, now).Forecasts
            where departures.ContainsKey(forecast.Run)
            from stay in forecast.Stays
            where stay.Arrival is not null
            select new PastForecast(departures[forecast.Run].Actual!.At, forecast.Run, stay.Station, stay.Arrival!.Value);
    }

    /// <summary>The run at the moment of this departure, which tracking may have settled only later.</summary>
    private static Run Leaving(Run run, TimingPoint point) => run with
    {
        Calls = [.. run.Calls.Select((call, i) =>
            i < point.Call
                ? call
                : i == point.Call ? call with { Departure = point.Actual } : call with { Arrival = null, Departure = null })],
    };

    /// <summary>A neighbouring date's trains are about only near the midnight between the two.</summary>
    private static bool IsAbout(LocalDate date, Instant time, Railway railway) =>
        time - date.AtStartOfDayInZone(railway.Zone).ToInstant() is var since && since >= Duration.FromHours(-3)
            && since <= railway.LatestPlannedTime + Duration.FromHours(3);

    private static Instant EndOfMinute(Instant time) =>
        Instant.FromUnixTimeSeconds(60 * (long)Math.Ceiling(time.ToUnixTimeTicks() / (double)NodaConstants.TicksPerMinute));
}
