using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using DispatchHub.Core.Accounts;
using DispatchHub.Core.Attribution;
using DispatchHub.Core.Forecasting;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Alerts;

/// <summary>What calls for attention at one moment.</summary>
internal sealed class AlertRules(Railway railway, Instant now)
{
    public static readonly Duration StandingAfter = Duration.FromMinutes(5);
    public static readonly Duration OverdueAfter = Duration.FromMinutes(10);

    /// <summary>A train that is this long overdue is a hole in the record, and no longer news.</summary>
    public static readonly Duration OverdueUntil = Duration.FromHours(1);

    /// <summary>An overrun is often entered only as it ends.</summary>
    public static readonly Duration OverrunLingers = Duration.FromMinutes(15);

    /// <summary>A train that takes longer over a circuit than it would at this speed is taken to stand.</summary>
    private const double CrawlKmh = 25;

    /// <summary>A fix this near a station's axis is within the station.</summary>
    private const double StationReachKm = 1;

    /// <summary>Those still to be acknowledged first, then by urgency.</summary>
    public IReadOnlyList<Alert> Raise(
        IReadOnlyList<DayAccount> accounts, IEnumerable<Conflict> conflicts, IEnumerable<SilentDevice> devices)
    {
        // Until something has been recorded, every train in the timetable would be overdue.
        var runs = accounts.Any(account => account.HasActualTime) ? accounts.SelectMany(account => account.Runs) : [];
        var seen = accounts.SelectMany(account => account.Acknowledgements).ToLookup(entry => entry.Alert);
        Alert?[] raised =
        [
            .. runs.Select(run => Standing(run) ?? Overdue(run)),
            .. accounts.SelectMany(account => account.Conditions.Windows).Select(Overrun),
            .. conflicts.Select(Ahead),
            .. devices.Select(Silent),
        ];
        return
        [
            .. raised.OfType<Alert>()
                .DistinctBy(alert => alert.Key)
                .Select(alert => seen[alert.Key].FirstOrDefault() is { } by
                    ? alert with { Acknowledged = true, AcknowledgedBy = by.Author }
                    : alert)
                .OrderBy(alert => (alert.Acknowledged, alert.Kind, alert.At)),
        ];
    }

    private Alert? Standing(Run run)
    {
        if (run.LastSeen is not { } seen || Progress.Of(run) is not { } progress || !progress.IsRunningAt(now) || !StandsOnTheLine(seen))
            return null;

        var km = seen.Km.ToString("0.0", CultureInfo.InvariantCulture);
        var text = new Phrase(
            $"{run.Id.Train} is standing on the line at km {km}", $"{run.Id.Train} стоїть на перегоні, км {km.Replace('.', ',')}");
        var key = KeyOf(AlertKind.Standing, run.Id, seen.Since);
        return new(key, AlertKind.Standing, seen.Since, text) { Runs = [run.Id], Lines = [seen.Line] };
    }

    /// <summary>An occupied circuit speaks until it clears. A train that has stopped sending fixes may well be moving.</summary>
    private bool StandsOnTheLine(Whereabouts seen) =>
        seen.Circuit is { } id
            ? railway.FindCircuit(id) is { Station: null } circuit
                && now - seen.Since >= StandingAfter + Duration.FromHours(circuit.LengthKm / CrawlKmh)
            : seen.At - seen.Since >= StandingAfter
                && railway.FindLine(seen.Line)?.Stations.All(s => Math.Abs(s.Km - seen.Km) > StationReachKm) == true;

    private Alert? Overdue(Run run)
    {
        if (Progress.Of(run) is not { Next: { } next } progress)
            return null;
        var due = next.Planned + progress.Behind;
        if (now - due < OverdueAfter || now - due > OverdueUntil)
            return null;

        var (train, station) = (run.Id.Train, railway.NameOf(next.Station));
        Phrase text = next.Side == Sides.Arrival
            ? new($"{train} is overdue at {station}", $"{train} досі не прибув на ст. {station}")
            : new($"{train} is overdue to leave {station}", $"{train} досі не відправився зі ст. {station}");
        var onward = next.Side == Sides.Arrival ? next.Call - 1 : next.Call + 1;
        return new(KeyOf(AlertKind.Overdue, run.Id, next.Call, next.Side), AlertKind.Overdue, due, text)
        {
            Runs = [run.Id],
            Lines = LinesOf(next.Station, run.Calls.ElementAtOrDefault(onward)?.Station ?? next.Station),
        };
    }

    private Alert? Overrun(Window window)
    {
        if (!window.Overran || now < window.Planned.End || now > window.Actual.End + OverrunLingers)
            return null;
        var place = Explanation.Place(railway, window.From, window.To);
        var text = new Phrase($"The window {place.English} has overrun", $"Перетримка «вікна» {place.Ukrainian}");
        return new(KeyOf(AlertKind.WindowOverrun, window.Key, window.Actual.End), AlertKind.WindowOverrun, window.Planned.End, text)
        {
            Lines = LinesOf(window.From, window.To),
        };
    }

    private Alert Ahead(Conflict conflict) => new(KeyOf(AlertKind.Conflict, conflict.Key), AlertKind.Conflict, conflict.At, conflict.Text)
    {
        Runs = conflict.Other is { } other ? [conflict.Run, other] : [conflict.Run],
        Lines = LinesOf(conflict.From, conflict.To),
        Advice = conflict.Advice?.Text,
    };

    private static Alert Silent(SilentDevice device) => new(
        KeyOf(AlertKind.SilentDevice, device.Name, device.LastHeard),
        AlertKind.SilentDevice,
        device.LastHeard,
        new($"Device {device.Name} is silent", $"Пристрій {device.Name} мовчить"));

    private List<string> LinesOf(string from, string to) =>
        [.. railway.LinesThrough(from).Select(line => line.Id).Intersect(railway.LinesThrough(to).Select(line => line.Id)).DefaultIfEmpty(
            railway.LinesThrough(from).FirstOrDefault()?.Id).OfType<string>()];

    /// <summary>A digest, so that the key fits in an event however long the names in it are.</summary>
    private static string KeyOf(AlertKind kind, params object[] parts) =>
        $"{kind}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))), 0, 8)}";
}
