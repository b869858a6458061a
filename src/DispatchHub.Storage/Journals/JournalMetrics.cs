using System.Diagnostics.Metrics;

namespace DispatchHub.Storage.Journals;

internal sealed class JournalMetrics
{
    private readonly Counter<long> events;
    private readonly Counter<long> failures;
    private readonly Histogram<double> commits;

    public JournalMetrics(Meter meter, Journal journal)
    {
        events = meter.CreateCounter<long>("dispatchhub.journal.events", description: "Events received, by what became of them.");
        failures = meter.CreateCounter<long>("dispatchhub.journal.failures", description: "Commits that the disk refused.");
        commits = meter.CreateHistogram<double>(
            "dispatchhub.journal.commit.duration", "s", "Time to write and sync one commit.", tags: null,
            new() { HistogramBucketBoundaries = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5] });
        meter.CreateObservableGauge(
            "dispatchhub.journal.writable", () => journal.Fault is null ? 1 : 0, description: "0 while acks are stopped.");
        meter.CreateObservableGauge("dispatchhub.journal.waiting", () => journal.Waiting, description: "Messages waiting for the disk.");
        meter.CreateObservableGauge("dispatchhub.journal.size", () => new FileInfo(journal.File.Path).Length, "By", "The journal's file.");
        meter.CreateObservableGauge(
            "dispatchhub.journal.free", () => new DriveInfo(journal.File.Folder).AvailableFreeSpace, "By", "Room on its disk.");
    }

    public void Committed(CommitResult result, TimeSpan took)
    {
        commits.Record(took.TotalSeconds);
        Count(result.Stored.Count - result.ClockFaults, "stored");
        Count(result.Repeats, "repeat");
        Count(result.Unreadable, "unreadable");
        Count(result.ClockFaults, "clock-fault");
    }

    public void Failed() => failures.Add(1);

    private void Count(int count, string outcome) => events.Add(count, new KeyValuePair<string, object?>("outcome", outcome));
}
