using System.Diagnostics.Metrics;
using DispatchHub.Formats.Text;

namespace DispatchHub.Server.Ledgers;

/// <summary>The ledger's metrics and log.</summary>
internal sealed partial class LedgerMonitor : IDisposable
{
    private readonly Meter meter = new("DispatchHub.Ledger");
    private readonly Histogram<double> reckonings;
    private readonly Counter<long> faults;
    private readonly ILogger log;

    public LedgerMonitor(ILogger log, Func<int> daysInWork)
    {
        this.log = log;
        reckonings = meter.CreateHistogram<double>(
            "dispatchhub.ledger.reckon.duration", "s", "Time to bring one day's account up to date.", tags: null,
            new() { HistogramBucketBoundaries = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30] });
        faults = meter.CreateCounter<long>("dispatchhub.ledger.faults", description: "Times that events tripped a fault in the core.");
        meter.CreateObservableGauge("dispatchhub.ledger.days", daysInWork, description: "Service dates whose events are in memory.");
    }

    public void Reckoned(TimeSpan took)
    {
        reckonings.Record(took.TotalSeconds);

        // An alert on a rise needs to have seen the counter at nought.
        faults.Add(0);
    }

    public void CoreFailed(LocalDate date, Exception fault)
    {
        faults.Add(1);
        LogCoreFailed(fault, date.Iso());
    }

    public void Dispose() => meter.Dispose();

    [LoggerMessage(LogLevel.Error, "The account of {Date} failed; the events that trip it will be set aside")]
    private partial void LogCoreFailed(Exception fault, string date);
}
