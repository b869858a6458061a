using DispatchHub.Core.Alerts;
using DispatchHub.Core.Attribution;
using DispatchHub.Core.Forecasting;
using DispatchHub.Server.Display.Streaming;
using DispatchHub.Server.Display.Views;

namespace DispatchHub.Server.Display;

/// <summary>What stands around the graph. It is worked out once for the railway, and then cut to each line.</summary>
internal sealed class Desk
{
    /// <summary>No list is longer; its count says how many there are.</summary>
    private const int MostListed = 100;

    private readonly Scene scene;
    private readonly Outlook? outlook;
    private readonly IReadOnlyList<Alert> alerts;
    private readonly IReadOnlyList<Incident> incidents;
    private readonly Content shared;

    private Desk(Scene scene, Outlook? outlook, IEnumerable<SilentDevice> silent)
    {
        (this.scene, this.outlook) = (scene, outlook);
        alerts = scene.Mode == SceneMode.Day
            ? []
            : new AlertRules(scene.Railway, scene.Now).Raise(scene.Accounts, outlook?.Conflicts ?? [], silent);
        incidents = [.. Incident.Behind(scene.Accounts.SelectMany(account => account.Runs)).Where(IsInView)];
        var horizon = scene.Accounts.Max(account => account.Horizon);
        shared = Content.None
            .With("clock", new { scene.Mode, scene.Day, scene.Now, LastEvent = horizon > Instant.MinValue ? horizon : (Instant?)null })
            .With("punctuality", PunctualityView.Of(scene));
    }

    public static async Task<Desk> OfAsync(
        Scene scene, IOutlookSource? outlooks, IEnumerable<SilentDevice> silent, CancellationToken cancellation)
    {
        var looksAhead = outlooks is not null && scene.Mode != SceneMode.Day;
        return new(scene, looksAhead ? await outlooks!.OutlookAsync(scene.Accounts, scene.Now, cancellation) : null, silent);
    }

    public Content For(LineMap map)
    {
        var runs = (
            from run in scene.Accounts.SelectMany(account => account.Runs)
            let passage = map.PassageOf(run.Calls)
            where passage is not null
            select (Run: run, Passage: passage.Value)).ToDictionary(item => item.Run.Id);
        bool IsHere(Loss loss) => runs.TryGetValue(loss.Run, out var item) && item.Passage.Includes(loss.Step);

        var incidentsHere = incidents.Where(incident => incident.Losses.Any(IsHere));
        var questions = QuestionView.On(map, runs.Values).Where(question => scene.Mode != SceneMode.Day || IsOnTheDay(question.At));
        var conflicts = (outlook?.Conflicts ?? []).Where(conflict => map.Joins(conflict.From, conflict.To));
        var forecasts = (outlook?.Runs ?? []).Where(forecast => runs.ContainsKey(forecast.Run));
        return shared
            .With("alerts", Listed(alerts.Where(alert => alert.Lines.Count == 0 || alert.Lines.Contains(map.Line.Id))))
            .With("questions", Listed(questions))
            .With("incidents", Listed(incidentsHere.Select(incident => IncidentView.Of(incident, map.Railway))))
            .With("conflicts", conflicts.Select(conflict => new { conflict.Kind, conflict.From, conflict.To, conflict.At }))
            .With("forecasts", forecasts.ToDictionary(ahead => ahead.Run.ToString(), ahead => Ahead(map, ahead, runs[ahead.Run].Passage)));
    }

    /// <summary>Those of the picked day, or else of the last 24 hours.</summary>
    private bool IsInView(Incident incident) => incident.Losses.Any(loss =>
        scene.Mode == SceneMode.Day ? IsOnTheDay(loss.When.End) : scene.Now - loss.When.End < Duration.FromDays(1));

    private bool IsOnTheDay(Instant time) => scene.Railway.Settings.DateOf(time) == scene.Day;

    private static IEnumerable<CallView> Ahead(LineMap map, RunForecast forecast, Passage passage) =>
        from item in forecast.Stays.Index()
        let call = forecast.FirstCall + item.Index
        let stay = item.Item
        where passage.First <= call && call <= passage.Last
        let detour = item.Index > 0 && !map.Joins(forecast.Stays[item.Index - 1].Station, stay.Station)
        select new CallView(stay.Station, null, null, stay.Arrival, stay.Departure, stay.Track, null, detour ? true : null);

    private static object Listed<T>(IEnumerable<T> items)
    {
        var all = items.ToList();
        return new { all.Count, Items = all.Take(MostListed) };
    }
}
