using System.Globalization;
using DispatchHub.Core.Events;
using DispatchHub.Core.Occupancy;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Attribution.Inquiry;

/// <summary>What an inquiry into a loss can look at: the line, its conditions, and the other trains.</summary>
internal sealed class Scene(Railway railway, LineConditions conditions, RunRecords records, Onward asker)
{
    /// <summary>No inquiry looks further than this past the end of its step.</summary>
    public static readonly Duration Hindsight = Duration.FromMinutes(30);

    /// <summary>A fault is often reported a little after it began.</summary>
    public static readonly Duration ReportingLag = Duration.FromMinutes(10);

    public Railway Railway => railway;

    public LineConditions Conditions => conditions;

    public bool IsSingleTrack(string from, string to) => records.IsSingleTrack(from, to);

    /// <inheritdoc cref="TrackBook.Running"/>
    public IEnumerable<Hold> Running(string from, string to, Instant start, Instant end) => records.Running(asker, from, to, start, end);

    /// <inheritdoc cref="TrackBook.Opposing"/>
    public IEnumerable<Hold> Opposing(string from, string to, Instant start, Instant end) =>
        IsSingleTrack(from, to) ? Running(to, from, start, end) : [];

    /// <inheritdoc cref="TrackBook.At"/>
    public IEnumerable<Hold> At(string station, Instant start, Instant end) => Running(station, station, start, end);

    public Run RunOf(Hold hold) => records.Find(hold.Run)!;

    public Way WayOf(Run run) => new(railway, run, (start, end) => records.TracesOf(asker, run.Id, start, end));

    /// <summary>The timetable's time for the other train over the stretch that it holds, where it calls at both ends.</summary>
    public Duration? PlannedTime(Hold hold)
    {
        var calls = RunOf(hold).Calls;
        return calls.Zip(calls.Skip(1)).Where(pair => pair.First.Station == hold.From && pair.Second.Station == hold.To)
            .Select(pair => pair.Second.PlannedArrival - pair.First.PlannedDeparture)
            .FirstOrDefault();
    }

    /// <summary>The faults that stood at some moment between two times.</summary>
    public IEnumerable<Fault> FaultsDuring(Instant start, Instant end) =>
        conditions.Faults.Where(fault => !fault.OnBatteries && fault.Raised - ReportingLag < end && !(fault.Cleared <= start));

    /// <summary>The windows that closed the section at some moment between two times.</summary>
    public IEnumerable<Window> WindowsOn(Section section, Instant start, Instant end) =>
        conditions.Windows.Where(window => window.Actual.Start <= end && window.Actual.End >= start && window.Closes(section, railway));

    public Culprit Blame(Hold hold)
    {
        var times = RunOf(hold).Calls.Where(call => call.Station == hold.From || call.Station == hold.To)
            .SelectMany(call => new[] { call.Arrival, call.Departure })
            .Where(time => time?.At == hold.Start || time?.At == hold.End);
        return new(Basis.Held, null, [.. times.Select(time => time!.Evidence)]) { Holder = hold };
    }

    public Culprit Blame(Fault fault)
    {
        var (from, to) = fault.Station is { } station ? (station, station) : Around(fault.Line, fault.FromKm, fault.ToKm);
        return Rooted(Basis.Fault, fault.Key, fault.Cause, from, to, fault.Raised, fault.Entries);
    }

    public Culprit Blame(Restriction restriction)
    {
        var (from, to) = Around(restriction.Line, restriction.FromKm, restriction.ToKm);
        return Rooted(Basis.Restriction, restriction.Key, railway.Causes[CauseIds.SpeedRestriction], from, to, restriction.Span.Start,
            restriction.Entries);
    }

    /// <summary>
    /// The window goes to its customer. Its overrun goes to whoever caused it: to operations as far as it was given late.
    /// </summary>
    public IEnumerable<(Culprit Culprit, Interval Span)> Blame(Window window)
    {
        var (actual, customer) = (window.Actual, window.Customer.Id);
        var due = Instant.Max(actual.Start, Instant.Min(window.Planned.End, actual.End));
        var named = window.Entries.LastOrDefault(entry => entry.OverrunCause is not null)?.OverrunCause;
        var excused = named is null && window.GivenLate ? Instant.Min(actual.End, actual.Start + window.Planned.Duration) : due;
        (string Cause, Instant Start, Instant End)[] parts =
        [
            ($"{customer}.window", actual.Start, due),
            (CauseIds.WindowGivenLate, due, excused),
            (named ?? $"{customer}.window-overrun", excused, actual.End),
        ];
        return parts.Where(part => part.Start < part.End).Select(part => (
            Rooted(Basis.Window, window.Key, railway.Causes[part.Cause], window.From, window.To, part.Start, window.Entries),
            new Interval(part.Start, part.End)));
    }

    private static Culprit Rooted(Basis basis, string id, Cause cause, string from, string to, Instant at, IEnumerable<Entry> entries)
    {
        var key = string.Create(CultureInfo.InvariantCulture, $"{basis.ToString().ToLowerInvariant()}/{id}/{at.ToUnixTimeSeconds()}");
        return new(basis, new(key, cause, basis, null, from, to, at), [.. entries.Select(entry => entry.Id)]);
    }

    /// <summary>The stations on either side of a piece of line.</summary>
    private (string From, string To) Around(string line, double fromKm, double toKm)
    {
        var stations = railway.FindLine(line)?.Stations ?? [];
        return stations.Count == 0 ? (line, line)
            : ((stations.LastOrDefault(station => station.Km <= fromKm) ?? stations[0]).Code,
                (stations.FirstOrDefault(station => station.Km >= toKm) ?? stations[^1]).Code);
    }
}
