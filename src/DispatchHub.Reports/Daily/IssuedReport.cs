using DispatchHub.Core.Punctuality;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Reports.Results;

namespace DispatchHub.Reports.Daily;

/// <summary>How one train counted.</summary>
/// <param name="Ran">The outcome of its running, if that fell on this day.</param>
/// <param name="Lateness">At its last timetable time.</param>
/// <param name="Minutes">Its losses, by cause.</param>
internal sealed record IssuedTrain(string Train, Outcome? Ran, int? Lateness, IReadOnlyDictionary<string, int> Minutes)
{
    public bool SameAs(IssuedTrain other) =>
        (Ran, Lateness, Minutes.Count) == (other.Ran, other.Lateness, other.Minutes.Count) && !Minutes.Except(other.Minutes).Any();
}

/// <summary>A closed day as it was first reported, in no language. Later reports of the day are compared with it.</summary>
/// <param name="Trains">By <see cref="RunId"/>.</param>
internal sealed record IssuedReport(Instant At, DayFigures Figures, IReadOnlyDictionary<string, IssuedTrain> Trains)
{
    public static IssuedReport Of(Findings findings, Instant at)
    {
        var outcomes = findings.Verdicts(null, Indicator.Ran).Concat(findings.Verdicts(ReportGroup.Transfer, Indicator.Ran))
            .ToDictionary(verdict => verdict.Run.Id, verdict => (Outcome?)verdict.Outcome);
        return new(at, findings.Figures, RunsIn(findings).ToDictionary(
            run => run.Id.ToString(),
            run => new IssuedTrain(
                run.Id.Train,
                outcomes.GetValueOrDefault(run.Id),
                run.IsCancelled ? null : run.Points.Last().Lateness,
                findings.LossesOf(run).GroupBy(loss => loss.Cause.Id)
                    .ToDictionary(cause => cause.Key, cause => cause.Sum(loss => loss.Minutes)))));
    }

    public static IEnumerable<Run> RunsIn(Findings findings) => findings.Ended.UnionBy(findings.RunsOf(findings.Losses), run => run.Id);
}
