using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;

namespace DispatchHub.Server.Api.Actions;

/// <summary>What is wrong with a fault, a window or a restriction. Nulls stand for checks that passed.</summary>
internal static class LineEntryCheck
{
    public static IEnumerable<Problem?> Problems(LineEntry entry, Railway railway)
    {
        var (stations, causes) = (railway.Stations.Select(station => station.Code), railway.Causes.All.Select(cause => cause.Id));
        switch (entry)
        {
            case FaultReported fault:
                var assets = railway.Circuits.Select(circuit => circuit.Id)
                    .Concat(railway.Signals.Select(signal => signal.Id))
                    .Concat(stations);
                yield return Known.Check("asset", fault.Asset, "a circuit, a signal or a station", assets);
                yield return fault is { Raised: true, Cause: null }
                    ? new("cause", "is missing. Say what failed; /api/v1/causes lists the causes.")
                    : Known.Check("cause", fault.Cause, "a cause", causes);
                break;

            case WindowGranted window:
                var ends = new[]
                {
                    Known.Check("from", window.From, "a station", stations),
                    Known.Check("to", window.To, "a station", stations),
                };
                yield return ends[0];
                yield return ends[1];
                if (ends is [null, null] && railway.SectionBetween(window.From, window.To) is null)
                    yield return new("to", $"must be another station on a line through {window.From.Quoted()}.");
                yield return Known.Check(
                    "customer", window.Customer, "a department", railway.Causes.Departments.Select(department => department.Id));
                yield return Known.Check("overrunCause", window.OverrunCause, "a cause", causes);
                break;

            case SpeedRestricted limit:
                yield return Known.Check("line", limit.Line, "a line", railway.Lines.Select(line => line.Id));
                if (railway.FindLine(limit.Line)?.Stations is [var first, .., var last]
                    && (Math.Max(limit.FromKm, limit.ToKm) < first.Km || Math.Min(limit.FromKm, limit.ToKm) > last.Km))
                {
                    yield return new("fromKm", $"is off the line, which runs from km {first.Km} to km {last.Km}.");
                }

                if (limit.SpeedKmh == 0)
                    yield return new("speedKmh", "must be above 0. To close a section, open a window.");
                break;
        }
    }
}
