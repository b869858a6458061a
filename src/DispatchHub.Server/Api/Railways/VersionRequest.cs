using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats;
using DispatchHub.Formats.Folders;
using DispatchHub.Formats.Text;
using DispatchHub.Storage.Railways;
using NodaTime.Text;

namespace DispatchHub.Server.Api.Railways;

/// <summary>
/// A stored version of the railway. With no <paramref name="From"/> it has always held; one with an end is a variant graph.
/// </summary>
internal sealed record VersionItem(long Id, Instant? From, Instant? Until, Instant Loaded, string? Author, bool FromFolder)
{
    public static VersionItem Of(StoredVersion version) =>
        new(version.Id, version.Terms.From, version.Terms.Until, version.Terms.Loaded, version.Terms.Author, version.FromFolder);
}

/// <summary>When a changed railway is to hold. Each is a time or a date; as an end, a date includes the whole of it.</summary>
/// <param name="Backdate">Whether it may hold from a time that has passed, which changes the reports since then.</param>
internal sealed record VersionRequest(string? From, string? Until, bool Backdate = false)
{
    /// <summary>A time with an offset, or a local time or a date on the railway.</summary>
    public static Instant? Time(string? text, string name, DateTimeZone zone, int daysAfterDate = 0)
    {
        if (text is null)
            return null;

        // In a query, an offset's plus sign that was not escaped arrives as a space.
        var local = LocalDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd'T'HH:mm").Parse(text.Replace(' ', 'T'));
        var time = Written.Date(text)?.PlusDays(daysAfterDate).AtStartOfDayInZone(zone).ToInstant()
            ?? (local.Success ? local.Value.InZoneLeniently(zone).ToInstant() : IsoTime.Parse(text))
            ?? IsoTime.Parse(text.Replace(' ', '+'));
        return time is { } known && IsoTime.IsPlausible(known) ? known : throw new BadInputException(
            name, $"{text.Quoted()} is not a time. Write it like 2026-05-04, 2026-05-04T17:00 or 2026-05-04T17:00:00+03:00.");
    }

    /// <summary>The new version, once its times and files have passed their checks.</summary>
    /// <param name="files">Makes the new version's files from those that would otherwise hold at its start.</param>
    public (RailwayFiles Files, VersionTerms Terms) Checked(
        RailwayVersions versions, Func<RailwayFiles, RailwayFiles> files, Instant now, string? author)
    {
        var current = versions.History().At(now);
        var (from, until) = (Time(From, "from", current.Zone) ?? now, Time(Until, "until", current.Zone, daysAfterDate: 1));
        if (until <= from)
            throw new BadInputException("until", "is not after the start.");
        if (from < now - RailEvent.ClockTolerance && !Backdate)
            throw new BadInputException(
                "from", "has passed, so the reports since then would change. Give a later time, or ask to backdate.");

        var changed = files(versions.FilesAt(from));
        CheckFits(RailwayFolder.Load(changed), current);
        return (changed, new(from, until, now, author));
    }

    private static void CheckFits(Railway changed, Railway current)
    {
        if (!changed.Stations.Any(station => current.FindStation(station.Code) is not null))
            throw new BadInputException(
                "stations.csv", $"has no station in common with {current.Settings.Name.Quoted()}. Is it another railway's?");
    }
}
