using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Runs;

/// <summary>How the dispatcher's entries change a run's plan. Each gives null where the entry does not fit the run.</summary>
internal static class Amendments
{
    public static Run? AsRun(this ExtraAdded extra, Railway railway)
    {
        if (extra.Stops.Count < 2
            || extra.Stops.Any(stop => railway.FindStation(stop.Station) is null || (stop.Arrival ?? stop.Departure) is null))
            return null;

        var date = railway.Settings.DateOf((extra.Stops[0].Arrival ?? extra.Stops[0].Departure)!.Value);
        return new(
            new(date, extra.Train), extra.Category, [.. extra.Stops.Select(stop => new Call(stop.Station, stop.Arrival, stop.Departure))])
        {
            IsExtra = true,
        };
    }

    /// <summary>The train still arrives at the first station of the part, and still leaves the last.</summary>
    public static Run? Cancelled(this Run run, RunCancelled entry)
    {
        var first = entry.From is null ? -1 : run.NextCallAt(entry.From, visit: entry.FromVisit);
        var last = first is null ? null : entry.To is null ? run.Calls.Count : run.NextCallAt(entry.To, first.Value + 1, entry.ToVisit);
        if (last is null)
            return null;

        Sides Off(Call call, int i) =>
            (call.PlannedArrival is not null && i > first && i <= last ? Sides.Arrival : Sides.None)
            | (call.PlannedDeparture is not null && i >= first && i < last ? Sides.Departure : Sides.None);
        return run with { Calls = [.. run.Calls.Select((call, i) => call with { Cancelled = call.Cancelled | Off(call, i) })] };
    }

    /// <summary>Where the path does not go, the train's own times move by as much as at the nearest station that the two share.</summary>
    public static Run? InPath(this Run run, Run path)
    {
        var next = 0;
        var shared = run.Calls.Select(call =>
            path.NextCallAt(call.Station, next) is { } found ? path.Calls[(next = found + 1) - 1] : null).ToList();
        var start = shared.FindIndex(call => call is not null);
        if (run.Category.CarriesPeople || shared.Count(call => call is not null) < 2)
            return null;

        var shift = shared[start]!.Planned - run.Calls[start].Planned;
        var calls = run.Calls.Zip(shared, (own, taken) =>
        {
            shift = taken is null ? shift : taken.Planned - own.Planned;
            return own with
            {
                PlannedArrival = own.PlannedArrival is null
                    ? null
                    : taken is null ? own.PlannedArrival + shift : taken.PlannedArrival ?? taken.Planned,
                PlannedDeparture = own.PlannedDeparture + shift,
            };
        });
        return run with { Calls = [.. calls], InPathOf = path.Id.Train };
    }

    public static Run? Renumbered(this Run run, TrainRenumbered entry) =>
        run.NextCallAt(entry.Station) is null ? null : run with { Renumberings = [.. run.Renumberings, new(entry.Station, entry.As)] };

    /// <summary>They stay joined for as long as they share their way, unless they are split sooner.</summary>
    public static Run? Joined(this Run run, Run leader, string station)
    {
        if (run.NextCallAt(station) is not { } first || leader.NextCallAt(station) is null)
            return null;

        var last = run.Coupling?.LastCall >= first ? run.Coupling.LastCall
            : first + run.Calls.Skip(first + 1).TakeWhile(call => leader.NextCallAt(call.Station) is not null).Count();
        return run with { Coupling = new(leader.Id, first, last) };
    }

    /// <summary>Trains that were never joined in the area came into it as one.</summary>
    public static Run? Split(this Run run, Run leader, string station) =>
        run.NextCallAt(station, run.Coupling?.FirstCall ?? 0) is { } last && leader.NextCallAt(station) is not null
            ? run with { Coupling = new(leader.Id, run.Coupling?.FirstCall ?? 0, last) }
            : null;
}
