using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Core.Punctuality;

internal enum Indicator
{
    Departed,
    Ran,
    Arrived,
}

internal enum Outcome
{
    OnTime,
    Reduced,
    Unchanged,
    Late,
    Unknown,
    Cancelled,
}

/// <summary>How one run counts in one indicator of the daily report.</summary>
/// <param name="At">The moment that places it in a reporting day or a shift.</param>
internal sealed record Verdict(Run Run, ReportGroup Group, Indicator Indicator, Outcome Outcome, Instant At)
{
    /// <summary>It came in late and left on time. Such a run is among those on time too.</summary>
    public bool BroughtBack { get; init; }
}

/// <summary>A finished or running train's losses, as the departments' table counts them.</summary>
/// <param name="At">The run's last actual time.</param>
/// <param name="LateThrough">For a run that ends late, the department with most of its minutes.</param>
internal sealed record Charge(Run Run, Instant At, Department? LateThrough);
