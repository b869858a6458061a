using DispatchHub.Core.Accounts;
using DispatchHub.Core.Attribution;
using DispatchHub.Core.Punctuality;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;
using DispatchHub.Core.Tracking;
using DispatchHub.Reports.Results;

namespace DispatchHub.Reports.Daily;

/// <summary>What the accounts show within a report's scope, before it is put into words.</summary>
internal sealed class Findings
{
    private readonly Interval[] spans;
    private readonly HashSet<string>? lineStations;
    private readonly Dictionary<RunId, Run> charged;

    /// <param name="railway">The version that holds at the end of the period.</param>
    /// <param name="accounts">Those of the service dates around the period, in date order.</param>
    public Findings(ReportScope scope, Railway railway, IReadOnlyList<DayAccount> accounts)
    {
        (Scope, Railway) = (scope, railway);
        spans = [.. scope.Days.Select(day => scope.SpanOf(day, railway.Settings))];
        lineStations = scope.Line is null ? null : [.. railway.FindLine(scope.Line)?.Stations.Select(station => station.Code) ?? []];

        var all = PunctualitySheet.Of(accounts);
        Sheet = new(
            [.. all.Verdicts.Where(verdict => Includes(verdict.At) && IsOnLine(verdict.Run))],
            [.. all.Charges.Where(charge => Includes(charge.At) && IsOnLine(charge.Run)).Select(Narrowed).OfType<Charge>()]);
        charged = Sheet.Charges.ToDictionary(charge => charge.Run.Id, charge => charge.Run);
        Losses = [.. Sheet.Charges.SelectMany(charge => charge.Run.Losses).OrderBy(loss => loss.When.Start)];
        Ended = [.. Sheet.Verdicts.Where(verdict => verdict.Indicator != Indicator.Departed).OrderBy(verdict => verdict.At)
            .Select(verdict => verdict.Run).DistinctBy(run => run.Id)];
        RecordEnds = EndOfRecord(accounts);
        Unnumbered = [.. accounts.SelectMany(account => account.Unnumbered)
            .Where(movement => Includes(movement.At) && (scope.Line is null || railway.FindCircuit(movement.Circuit)?.Line == scope.Line))];
    }

    public ReportScope Scope { get; }

    public Railway Railway { get; }

    public PunctualitySheet Sheet { get; }

    /// <summary>Those of the departments' table, in time order.</summary>
    public IReadOnlyList<Loss> Losses { get; }

    /// <summary>The runs that ended in the period, or were due to, in that order.</summary>
    public IReadOnlyList<Run> Ended { get; }

    public IReadOnlyList<UnnumberedMovement> Unnumbered { get; }

    /// <summary>The time of the last telemetry, where trains were due to start well after it and within the period.</summary>
    public Instant? RecordEnds { get; }

    public bool HasRecord => Sheet.Charges.Count > 0 || Sheet.Verdicts.Any(verdict => verdict.Run.HasActualTime);

    public DayFigures Figures => DayFigures.Of(Scope.From, Sheet);

    public IEnumerable<DayFigures> FiguresByDay => Scope.Days.Zip(spans, (day, span) => DayFigures.Of(day, Sheet.Within(span)));

    /// <summary>Each with only these of its losses, so that the trains behind a sum of minutes add up to it.</summary>
    public IEnumerable<Run> RunsOf(IEnumerable<Loss> losses) =>
        losses.GroupBy(loss => loss.Run, (run, own) => charged[run] with { Losses = [.. own] });

    /// <summary>The run's losses within the scope.</summary>
    public IReadOnlyList<Loss> LossesOf(Run run) => charged.GetValueOrDefault(run.Id)?.Losses ?? [];

    public LocalDate DayOf(Loss loss) => Railway.Settings.ReportingDayOf(loss.When.Start);

    /// <summary>With no group, all but transfer trains, which are left out of totals.</summary>
    public IEnumerable<Verdict> Verdicts(ReportGroup? group, Indicator indicator) =>
        Sheet.Verdicts.Where(verdict =>
            verdict.Indicator == indicator && (group is null ? verdict.Group != ReportGroup.Transfer : verdict.Group == group));

    public bool IsOnLine(string from, string to) => lineStations is null || (lineStations.Contains(from) && lineStations.Contains(to));

    private Instant? EndOfRecord(IReadOnlyList<DayAccount> accounts)
    {
        var horizon = accounts.Select(account => account.Horizon).DefaultIfEmpty(Instant.MinValue).Max();
        var unseen = accounts.SelectMany(account => account.Runs)
            .Where(run => !run.IsCancelled && Includes(run.PlannedStart) && run.PlannedStart - horizon > Duration.FromHours(1));
        return horizon > spans[0].Start && unseen.Any() ? horizon : null;
    }

    private bool Includes(Instant time) => Array.Exists(spans, span => span.Contains(time));

    private bool IsOnLine(Run run) =>
        lineStations is null || run.Calls.Zip(run.Calls.Skip(1)).Any(step => IsOnLine(step.First.Station, step.Second.Station));

    /// <summary>A line answers for the minutes lost on it, and a department for its own.</summary>
    private Charge? Narrowed(Charge charge)
    {
        var run = Keeping(charge.Run, loss => IsOnLine(loss.Step.From ?? loss.Step.To, loss.Step.To));
        var onLine = lineStations is null ? charge : new RunJudge(Railway.Settings, charge.At).ChargeFor(run);
        if (onLine is null || Scope.Department is not { } department)
            return onLine;

        var own = Keeping(run, loss => loss.Department == department);
        return own.Losses.Count == 0 ? null : new Charge(own, charge.At, onLine.LateThrough == department ? department : null);
    }

    private static Run Keeping(Run run, Func<Loss, bool> wanted) => run with { Losses = [.. run.Losses.Where(wanted)] };
}
