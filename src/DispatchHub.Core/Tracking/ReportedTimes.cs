using DispatchHub.Core.Events;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Tracking;

/// <summary>Puts the times that stations and other systems report onto a run's calls, as they were reported.</summary>
internal static class ReportedTimes
{
    /// <param name="reports">In time order, all at stations of the run.</param>
    public static Trace TraceOf(Run run, IReadOnlyList<TimeReported> reports)
    {
        var placed = new List<(int Call, TimeReported Report)>(reports.Count);
        var lateness = Duration.Zero;
        foreach (var report in reports)
        {
            // A train that visits a station twice is expected there as late as it last was.
            var call = run.FindCall(report.Station, report.Visit, report.Kind, report.Time - lateness)!.Value;
            lateness = report.Time - run.Calls[call].Planned;
            placed.Add((call, report));
        }

        // A device's later word replaces its earlier one, though it may name an earlier time.
        var sightings = placed.OrderBy(item => item.Report.Id.Seq).Select(item => Sighting.Of(
            item.Call, run.Calls[item.Call], item.Report.Kind, new(item.Report.Time, TimeSource.Reported, item.Report.Id)) with
        { Track = item.Report.Track });
        return new(run.Id, TimeSource.Reported, reports[0].Id, [.. sightings]);
    }
}
