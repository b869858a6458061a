using DispatchHub.Core.Attribution;
using DispatchHub.Core.Runs;
using FirmwareSim.Truth;

namespace DispatchHub.Trials.Accuracy;

/// <summary>Compares what the hub made of the events with what the simulation knows, and tells of each miss.</summary>
internal sealed class Scorer(DateTimeZone zone, Action<string> miss)
{
    private const int LeastScoredLoss = 3;

    public Score Compare(IEnumerable<TrueRun> truth, IEnumerable<Run> found)
    {
        var runs = found.ToDictionary(run => run.Id);
        return truth.Aggregate(default(Score), (sum, run) => sum + Compare(run, runs[run.Id]));
    }

    private Score Compare(TrueRun truth, Run run)
    {
        var score = default(Score);
        foreach (var (truly, call) in truth.Calls.Zip(run.Calls))
        {
            score += Time($"{run.Id} {call.Station} arrival", truly.Arrival, call.Arrival?.At);
            score += Time($"{run.Id} {call.Station} departure", truly.Departure, call.Departure?.At);
            if (truly.Track is not null)
                score += new Score { Tracks = Share.One(truly.Track == call.Track) };
        }

        return truth.Losses.Aggregate(score, (sum, loss) => sum + Cause(loss, run));
    }

    private Score Time(string place, Instant? truth, Instant? found)
    {
        var error = (found - truth)?.TotalSeconds;
        var right = error is >= -60 and <= 60;
        var wrong = found is not null && error is not (>= -180 and <= 180);
        if (truth is not null ? !right : wrong)
            miss($"{(wrong ? "WRONG" : "time")} {place}: {Clock(found)}, truly {Clock(truth)}");
        return new Score { Times = truth is null ? default : Share.One(right), Wrong = wrong ? 1 : 0 };
    }

    private Score Cause(TrueLoss truth, Run run)
    {
        if (truth.Cause is null || truth.Minutes < LeastScoredLoss)
            return new Score { Scored = Share.One(false, truth.Minutes) };

        var given = run.Losses.Where(loss => loss.Step.From == truth.From && loss.Step.To == truth.To).ToList();
        var right = Share.One(Most(given, loss => loss.Department.Id) == truth.Department, truth.Minutes);
        if (right.Right == 0)
        {
            var shares = given.Select(loss => $"{loss.Minutes} {loss.Cause.Id} ({loss.Basis}{By(loss.HeldBy?.Train)})")
                .DefaultIfEmpty("nothing");
            var truly = $"{truth.Minutes} {truth.Cause}{By(truth.HeldBy)}";
            miss($"cause {run.Id} {truth.From}-{truth.To}: truly {truly}; given {string.Join(", ", shares)}");
        }

        var score = new Score { Attribution = right, Scored = Share.One(true, truth.Minutes) };
        var named = Share.One(Most(given, loss => loss.HeldBy?.Train ?? "") == truth.HeldBy, truth.Minutes);
        return truth.HeldBy is null ? score : score with { KnockOn = right, HeldBy = named };
    }

    private static string? Most(List<Loss> losses, Func<Loss, string> key) =>
        losses.GroupBy(key).MaxBy(group => group.Sum(loss => loss.Minutes))?.Key;

    private static string By(string? train) => train is null ? "" : $" by {train}";

    private string Clock(Instant? time) => time is { } known ? $"{known.InZone(zone).TimeOfDay:HH:mm:ss}" : "none";
}
