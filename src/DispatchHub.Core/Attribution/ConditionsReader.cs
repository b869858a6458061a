using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Attribution;

/// <summary>Makes faults, windows and restrictions of the entries that raise, amend and clear them.</summary>
internal static class ConditionsReader
{
    /// <summary>An id may be used again: an entry amends an earlier one only if their spans lie this close.</summary>
    private static readonly Duration SameOccasion = Duration.FromHours(6);

    /// <param name="entries">In time order, and free of objections.</param>
    /// <param name="span">Those that do not touch it are left out.</param>
    public static LineConditions Read(IReadOnlyList<LineEntry> entries, Railway railway, Interval span)
    {
        bool Touches(Instant start, Instant? end) => start < span.End && !(end < span.Start);

        var faults = SignallingPower.Settle([.. Faults(entries.OfType<FaultReported>(), railway)], railway.Causes);
        var windows = Occasions(entries.OfType<WindowGranted>(), window => window.Span).Select(AsWindow);
        var restrictions = Occasions(entries.OfType<SpeedRestricted>(), limit => limit.Span).Select(AsRestriction);
        return new(
            [.. faults.Where(fault => Touches(fault.Raised, fault.Cleared))],
            [.. windows.Where(window => Touches(window.Actual.Start, window.Actual.End))],
            [.. restrictions.Where(restriction => Touches(restriction.Span.Start, restriction.Span.End))]);
    }

    /// <summary>Why the entry can't be used on this railway; null if it can.</summary>
    public static string? Objection(LineEntry entry, Railway railway) => entry switch
    {
        FaultReported fault when Locate(fault.Asset, railway) is null =>
            EntryCheck.NotListed(fault.Asset, "circuits.csv, signals.csv or stations.csv"),
        FaultReported { Raised: true, Cause: { } cause } when railway.Causes.Find(cause) is null =>
            EntryCheck.NotListed(cause, "causes.csv"),
        WindowGranted window when railway.SectionBetween(window.From, window.To) is null =>
            $"No line has both \"{window.From}\" and \"{window.To}\". Name the two stations at the ends of the closed section.",
        WindowGranted window when !railway.Causes.Departments.Concat(Department.Standard)
            .Any(department => department.Id == window.Customer) =>
            $"The customer \"{window.Customer}\" is not a department. Use one from causes.csv, such as \"track\".",
        WindowGranted { OverrunCause: { } cause } when railway.Causes.Find(cause) is null => EntryCheck.NotListed(cause, "causes.csv"),
        SpeedRestricted limit when railway.FindLine(limit.Line) is null =>
            EntryCheck.NotListed(limit.Line, "the line column of stations.csv"),
        _ => null,
    };

    private static IEnumerable<Fault> Faults(IEnumerable<FaultReported> entries, Railway railway)
    {
        foreach (var history in entries.GroupBy(entry => (entry.Key, entry.Asset)))
        {
            Fault? open = null;
            foreach (var entry in history)
            {
                if (!entry.Raised && open is not null)
                    yield return Clear(open, entry, railway.Causes);
                open = entry.Raised ? Raise(entry, open, railway) : null;
            }

            if (open is not null)
                yield return open;
        }
    }

    /// <summary>Raising a fault that is open changes its cause.</summary>
    private static Fault Raise(FaultReported entry, Fault? open, Railway railway)
    {
        var (line, fromKm, toKm, station) = Locate(entry.Asset, railway)!.Value;
        var cause = railway.Causes[entry.Cause ?? open?.Cause.Id ?? CauseIds.SignallingEquipment];
        return new(entry.Key, entry.Asset, cause, open?.Raised ?? entry.Time, null, line, fromKm, toKm)
        {
            Station = station,
            OnBatteries = entry.OnBatteries,
            Entries = [.. open?.Entries ?? [], entry],
        };
    }

    /// <summary>The repair may show what the cause really was.</summary>
    private static Fault Clear(Fault open, FaultReported entry, CauseTable causes) =>
        open with { Cleared = entry.Time, Cause = causes.Find(entry.Cause ?? "") ?? open.Cause, Entries = [.. open.Entries, entry] };

    private static (string Line, double FromKm, double ToKm, string? Station)? Locate(string asset, Railway railway)
    {
        if (railway.FindCircuit(asset) is { } circuit)
            return (circuit.Line, Math.Min(circuit.FromKm, circuit.ToKm), Math.Max(circuit.FromKm, circuit.ToKm), circuit.Station);

        if (railway.FindSignal(asset) is { } signal)
        {
            var (before, beyond) = (railway.FindCircuit(signal.FromCircuit)!, railway.FindCircuit(signal.ToCircuit)!);
            var joint = before.Next.Contains(beyond.Id) ? before.ToKm : before.FromKm;
            return (before.Line, joint, joint, before.Station ?? beyond.Station);
        }

        var line = railway.LinesThrough(asset).FirstOrDefault();
        var axis = line?.Stations.First(station => station.Code == asset).Km ?? 0;
        return railway.FindStation(asset) is null ? null : (line?.Id ?? "", axis, axis, asset);
    }

    private static IEnumerable<List<T>> Occasions<T>(IEnumerable<T> entries, Func<T, Interval> spanOf)
        where T : LineEntry
    {
        var occasions = new Dictionary<string, List<List<T>>>();
        foreach (var entry in entries)
        {
            var (span, known) = (spanOf(entry), occasions.TryGetValue(entry.Key, out var found) ? found : occasions[entry.Key] = []);
            var same = known.FindLast(versions =>
                spanOf(versions[^1]) is var last && span.Start <= last.End + SameOccasion && last.Start <= span.End + SameOccasion);
            if (same is null)
                known.Add([entry]);
            else
                same.Add(entry);
        }

        return occasions.Values.SelectMany(known => known);
    }

    /// <summary>A change made before the window was due is a new plan; one made later is what happened.</summary>
    private static Window AsWindow(List<WindowGranted> versions)
    {
        var (planned, last) = (versions.Aggregate((plan, change) => change.Time < plan.Span.Start ? change : plan), versions[^1]);
        return new(last.Key, last.From, last.To, planned.Span, last.Span, Department.Of(last.Customer)) { Entries = versions };
    }

    private static Restriction AsRestriction(List<SpeedRestricted> versions)
    {
        var last = versions[^1];
        var (low, high) = (Math.Min(last.FromKm, last.ToKm), Math.Max(last.FromKm, last.ToKm));
        return new(last.Key, last.Line, low, high, last.SpeedKmh, last.Span) { Entries = versions };
    }
}
