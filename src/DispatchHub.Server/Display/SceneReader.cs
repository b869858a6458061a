using DispatchHub.Core.Accounts;
using DispatchHub.Core.Alerts;
using DispatchHub.Core.Tracking;
using DispatchHub.Formats.Text;
using DispatchHub.Gateway.Health;
using DispatchHub.Server.Display.Views;
using DispatchHub.Server.Ledgers;

namespace DispatchHub.Server.Display;

/// <summary>Chooses the day to show, and reads it from the ledger.</summary>
internal sealed class SceneReader(ILedger ledger, DeviceBoard devices, TimeProvider clock)
{
    /// <summary>After this long with no telemetry the display stops following the clock.</summary>
    private static readonly Duration QuietLimit = Duration.FromHours(12);

    /// <summary>How long before a day and after its last planned time its trains are expected to be about.</summary>
    private static readonly Duration Earliness = Duration.FromHours(1), Lateness = Duration.FromHours(3);

    /// <summary>Notes made today about an old day, and the like, leave dates that have events and no runs.</summary>
    private const int DatesSearched = 12;

    private Instant Now => clock.Now();

    /// <param name="recent">Stands in for a neighbouring day that has no trains about, which then need not be reckoned.</param>
    public async Task<Scene> ReadAsync(LocalDate? picked, Scene? recent, CancellationToken cancellation)
    {
        var now = Now;
        if (picked is { } day)
            return new(SceneMode.Day, day, now, await AroundAsync(await ledger.AccountAsync(day, cancellation), recent, cancellation));

        var today = await ledger.AccountAsync(DateOf(now), cancellation);
        if (today.Horizon < now - QuietLimit && await LatestAsync(today.Date, cancellation) is { } latest)
            return new(SceneMode.Latest, latest.Date, EndOf(latest), await AroundAsync(latest, recent, cancellation));
        return new(SceneMode.Live, today.Date, now, await AroundAsync(today, recent, cancellation));
    }

    /// <summary>A silent device's last word is no longer the state of the line.</summary>
    public async Task<TrackPicture> ReadPictureAsync(Scene scene, CancellationToken cancellation)
    {
        var picture = await ledger.PictureAsync(scene.Day, cancellation);
        return scene.Mode == SceneMode.Live ? devices.WithoutSilent(picture) : picture;
    }

    /// <summary>Silence is known only of the present. That of a device last heard long ago is no longer news.</summary>
    public IEnumerable<SilentDevice> SilentIn(Scene scene) =>
        from device in scene.Mode == SceneMode.Live ? devices.All() : []
        where !device.Online && device.LastHeard > scene.Now - QuietLimit
        select new SilentDevice(device.Device, device.LastHeard!.Value);

    public async Task<(Scene Scene, TrackPicture Picture)> ReadAsOfAsync(Instant time, CancellationToken cancellation)
    {
        var day = DateOf(time);
        var before = await ledger.AsOfAsync(day.PlusDays(-1), time, cancellation);
        var (account, picture) = await ledger.AsOfAsync(day, time, cancellation);
        var after = await ledger.AsOfAsync(day.PlusDays(1), time, cancellation);
        return (new(SceneMode.Playback, day, time, [before.Account, account, after.Account]), picture);
    }

    /// <summary>The busiest line if none is named. A line that the railway no longer has can still be looked at.</summary>
    public LineMap? FindLine(string? line) =>
        ledger.History.Versions.Reverse().Select(version => version.Railway).Prepend(ledger.History.At(Now))
            .SelectMany(LineMap.AllOf)
            .FirstOrDefault(map => string.IsNullOrEmpty(line) || map.Line.Id == line);

    public string WhyNoLine(string? line) => string.IsNullOrEmpty(line)
        ? "The railway has no line to draw. Give its stations a line and a km in stations.csv."
        : $"The railway has no line {line.Quoted()}.{Suggestion.For(line, ledger.History.At(Now).Lines.Select(known => known.Id))}";

    private LocalDate DateOf(Instant time) => ledger.History.At(time).Settings.DateOf(time);

    private async Task<DayAccount[]> AroundAsync(DayAccount day, Scene? recent, CancellationToken cancellation)
    {
        async ValueTask<DayAccount> NeighbourAsync(LocalDate date) =>
            recent?.Accounts.FirstOrDefault(account => account.Date == date) is { } known && !HasTrainsAbout(known, day.Horizon)
                ? known
                : await ledger.AccountAsync(date, cancellation);
        return [await NeighbourAsync(day.Date.PlusDays(-1)), day, await NeighbourAsync(day.Date.PlusDays(1))];
    }

    private static bool HasTrainsAbout(DayAccount account, Instant time)
    {
        var midnight = account.Date.AtStartOfDayInZone(account.Railway.Zone).ToInstant();
        return time >= midnight - Earliness && time < midnight + account.Railway.LatestPlannedTime + Lateness;
    }

    /// <summary>Null if no day has data, or if today has.</summary>
    private async Task<DayAccount?> LatestAsync(LocalDate today, CancellationToken cancellation)
    {
        var candidates = ledger.Dates().Reverse().SelectMany(date => new[] { date, date.PlusDays(-1) }).Where(date => date <= today);
        foreach (var date in candidates.Distinct().Take(DatesSearched))
        {
            var account = await ledger.AccountAsync(date, cancellation);
            if (account.HasActualTime || account.Unnumbered.Count > 0)
                return date == today ? null : account;
        }

        return null;
    }

    /// <summary>Times that a dispatcher entered are no telemetry, and leave no horizon.</summary>
    private static Instant EndOf(DayAccount account) =>
        account.Horizon > Instant.MinValue
            ? account.Horizon
            : account.Runs.SelectMany(run => run.Points).Max(point => point.Actual?.At)!.Value;
}
